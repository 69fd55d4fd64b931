-- Ids are ours and never reused (AUTOINCREMENT), because buttons on old posts carry them. Slack's ids are attributes.
-- Dates are YYYY-MM-DD in the rota's zone. Columns that end in _at are milliseconds since 1970.

CREATE TABLE rotas (
  id           INTEGER PRIMARY KEY AUTOINCREMENT,
  team_id      TEXT NOT NULL,
  channel_id   TEXT NOT NULL UNIQUE,
  channel_name TEXT NOT NULL,
  settings     TEXT NOT NULL CHECK (json_valid(settings)),
  created_at   INTEGER NOT NULL,
  paused       INTEGER NOT NULL,
  resumes_on   TEXT,
  check_at     INTEGER NOT NULL, -- when the tick next looks for a week to plan
  roster_at    INTEGER NOT NULL, -- when every member's account was last read from Slack
  revision     INTEGER NOT NULL, -- counts changes to anything that a plan is made from
  problem      TEXT NOT NULL CHECK (json_valid(problem)) -- why the rota cannot post; JSON null while it can
) STRICT;

CREATE TABLE members (
  id          INTEGER PRIMARY KEY AUTOINCREMENT,
  rota_id     INTEGER NOT NULL REFERENCES rotas,
  slack_id    TEXT,              -- NULL once forgotten
  name        TEXT NOT NULL,
  zone        TEXT,
  in_channel  INTEGER NOT NULL,
  is_admin    INTEGER NOT NULL,
  is_manager  INTEGER NOT NULL,
  choice      TEXT CHECK (choice IN ('in', 'out')), -- NULL follows the rota's default
  weight      REAL NOT NULL CHECK (weight > 0),
  preferences TEXT NOT NULL CHECK (json_valid(preferences)),
  reminded_on TEXT,
  UNIQUE (rota_id, slack_id)
) STRICT;
CREATE INDEX members_by_slack_id ON members (slack_id);

CREATE TABLE chores (
  id         INTEGER PRIMARY KEY AUTOINCREMENT,
  rota_id    INTEGER NOT NULL REFERENCES rotas,
  name       TEXT NOT NULL,
  notes      TEXT NOT NULL,
  "group"    TEXT,
  schedule   TEXT NOT NULL CHECK (json_valid(schedule)),
  people     INTEGER NOT NULL CHECK (people > 0),
  effort     REAL NOT NULL CHECK (effort > 0),
  who        TEXT NOT NULL CHECK (json_valid(who)), -- the members who may do it; empty is anyone
  stay_weeks INTEGER NOT NULL,
  paused     INTEGER NOT NULL,
  removed    INTEGER NOT NULL,
  user_group TEXT
) STRICT;
CREATE INDEX chores_by_rota ON chores (rota_id);

-- One member's absence or, without a member, days that are closed for all.
CREATE TABLE absences (
  id        INTEGER PRIMARY KEY AUTOINCREMENT,
  rota_id   INTEGER NOT NULL REFERENCES rotas,
  member_id INTEGER REFERENCES members,
  start     TEXT NOT NULL,
  "end"     TEXT NOT NULL CHECK ("end" >= start)
) STRICT;
CREATE INDEX absences_by_rota ON absences (rota_id, "end");

-- A week keeps the rules it was planned under, so that later settings never rewrite history.
CREATE TABLE weeks (
  id             INTEGER PRIMARY KEY AUTOINCREMENT,
  rota_id        INTEGER NOT NULL REFERENCES rotas,
  start          TEXT NOT NULL,
  "end"          TEXT NOT NULL CHECK ("end" >= start),
  days           TEXT NOT NULL CHECK (json_valid(days)), -- the working days that the plan covers
  zone           TEXT NOT NULL,
  mode           TEXT NOT NULL,
  credit         REAL NOT NULL,
  require_done   INTEGER NOT NULL,
  largest_effort REAL NOT NULL,
  revision       INTEGER NOT NULL, -- counts changes to its seats
  UNIQUE (rota_id, start)
) STRICT;

CREATE TRIGGER weeks_never_overlap BEFORE INSERT ON weeks
WHEN EXISTS (SELECT 1 FROM weeks WHERE rota_id = NEW.rota_id AND start <= NEW."end" AND "end" >= NEW.start)
BEGIN
  SELECT RAISE(ABORT, 'weeks may not overlap');
END;

CREATE TABLE week_members (
  week_id   INTEGER NOT NULL REFERENCES weeks,
  member_id INTEGER NOT NULL REFERENCES members,
  weight    REAL NOT NULL,
  presence  REAL NOT NULL CHECK (presence BETWEEN 0 AND 1),
  PRIMARY KEY (week_id, member_id)
) STRICT, WITHOUT ROWID;

-- Append-only, except that forgetting someone erases their preferences from the record.
CREATE TABLE plans (
  id         INTEGER PRIMARY KEY AUTOINCREMENT,
  week_id    INTEGER NOT NULL REFERENCES weeks,
  kind       TEXT NOT NULL CHECK (kind IN ('plan', 'repair')),
  created_at INTEGER NOT NULL,
  record     TEXT NOT NULL -- versioned JSON: inputs, terms and result, by our ids alone
) STRICT;
CREATE INDEX plans_by_week ON plans (week_id, kind);

-- Cancelled, never deleted.
CREATE TABLE seats (
  id                INTEGER PRIMARY KEY AUTOINCREMENT,
  week_id           INTEGER NOT NULL REFERENCES weeks,
  plan_id           INTEGER NOT NULL REFERENCES plans,
  chore_id          INTEGER NOT NULL REFERENCES chores,
  name              TEXT NOT NULL,    -- the chore's name in that week
  date              TEXT,             -- NULL is any day
  slot              INTEGER NOT NULL, -- which of the turn's places
  stint             INTEGER NOT NULL, -- 0, or which week of a stay with one person
  effort            INTEGER NOT NULL, -- thousandths
  planned_holder_id INTEGER REFERENCES members,
  holder_id         INTEGER REFERENCES members,
  doer_id           INTEGER REFERENCES members,
  status            TEXT NOT NULL CHECK (status IN ('open', 'done', 'not_needed', 'missed', 'cancelled')),
  origin            TEXT NOT NULL CHECK (origin IN ('planned', 'kept', 'moved', 'taken')),
  unwanted          INTEGER NOT NULL,
  cover_id          INTEGER REFERENCES seat_events, -- the request for cover, while it stands
  reminded          INTEGER NOT NULL
) STRICT;
-- The last four columns let years of the ledger be read from the index alone.
CREATE INDEX seats_by_week ON seats (week_id, holder_id, status, doer_id, effort, unwanted);
CREATE INDEX seats_by_chore ON seats (chore_id, week_id);
CREATE INDEX seats_on_offer ON seats (cover_id) WHERE cover_id IS NOT NULL;
CREATE UNIQUE INDEX one_seat_of_a_turn_each ON seats (week_id, chore_id, ifnull(date, ''), holder_id)
  WHERE status <> 'cancelled';

CREATE TABLE seat_events (
  id         INTEGER PRIMARY KEY AUTOINCREMENT,
  seat_id    INTEGER NOT NULL REFERENCES seats,
  kind       TEXT NOT NULL,
  actor_id   INTEGER REFERENCES members, -- NULL is the planner
  created_at INTEGER NOT NULL,
  "before"   TEXT NOT NULL CHECK (json_valid("before")), -- what undo restores
  undoes_id  INTEGER UNIQUE REFERENCES seat_events
) STRICT;
CREATE INDEX seat_events_by_seat ON seat_events (seat_id);

CREATE TABLE swaps (
  id              INTEGER PRIMARY KEY AUTOINCREMENT,
  rota_id         INTEGER NOT NULL REFERENCES rotas,
  asker_id        INTEGER NOT NULL REFERENCES members,
  asked_id        INTEGER NOT NULL REFERENCES members,
  offered_seat_id INTEGER NOT NULL REFERENCES seats,
  wanted_seat_id  INTEGER NOT NULL REFERENCES seats,
  status          TEXT NOT NULL CHECK (status IN ('asked', 'accepted', 'declined'))
) STRICT;

-- A previewed import that waits for its manager's yes.
CREATE TABLE imports (
  id         INTEGER PRIMARY KEY AUTOINCREMENT,
  rota_id    INTEGER NOT NULL REFERENCES rotas,
  member_id  INTEGER NOT NULL REFERENCES members,
  created_at INTEGER NOT NULL,
  draft      TEXT NOT NULL CHECK (json_valid(draft))
) STRICT;

-- A row says what to show. It is rendered when sent, and edited in Slack whenever its version moves on.
CREATE TABLE outbox (
  id            INTEGER PRIMARY KEY AUTOINCREMENT,
  rota_id       INTEGER NOT NULL REFERENCES rotas,
  "key"         TEXT NOT NULL UNIQUE,
  token         TEXT NOT NULL,    -- travels as the message's metadata, so that we can find it again
  message       TEXT NOT NULL CHECK (json_valid(message)),
  member_id     INTEGER REFERENCES members, -- who gets the DM; NULL is the rota's channel
  parent_id     INTEGER REFERENCES outbox,
  state         TEXT NOT NULL CHECK (state IN ('pending', 'sent', 'dead', 'expired')),
  version       INTEGER NOT NULL,
  created_at    INTEGER NOT NULL,
  expires_at    INTEGER NOT NULL,
  retry_at      INTEGER NOT NULL,
  attempts      INTEGER NOT NULL,
  last_error    TEXT,
  unsure_since  INTEGER,          -- set before posting, cleared once the outcome is known
  dm_channel_id TEXT,
  ts            TEXT,
  digest        TEXT              -- of what Slack shows, to skip edits that change nothing
) STRICT;
CREATE INDEX outbox_pending ON outbox (rota_id, member_id) WHERE state = 'pending';
CREATE INDEX outbox_by_ts ON outbox (ts);
CREATE INDEX outbox_by_parent ON outbox (parent_id) WHERE parent_id IS NOT NULL;
