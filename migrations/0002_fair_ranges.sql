-- The table is rebuilt because an effort may be 0.
CREATE TABLE new_chores (
  id                INTEGER PRIMARY KEY AUTOINCREMENT,
  rota_id           INTEGER NOT NULL REFERENCES rotas,
  name              TEXT NOT NULL,
  notes             TEXT NOT NULL,
  "group"           TEXT,
  schedule          TEXT NOT NULL CHECK (json_valid(schedule)),
  people            INTEGER NOT NULL CHECK (people > 0),
  effort            REAL NOT NULL CHECK (effort >= 0),
  who               TEXT NOT NULL CHECK (json_valid(who)), -- the members who may do it; empty is anyone
  stay_weeks        INTEGER NOT NULL,
  paused            INTEGER NOT NULL,
  removed           INTEGER NOT NULL,
  user_group        TEXT,
  apart             TEXT,                       -- nobody holds two chores with the same label on one day
  through_closed    INTEGER NOT NULL DEFAULT 0,
  remind_day_before INTEGER NOT NULL DEFAULT 0
) STRICT;
INSERT INTO new_chores SELECT *, NULL, 0, 0 FROM chores;
-- A restore may have set the next id beyond the last row's.
DELETE FROM sqlite_sequence WHERE name = 'new_chores';
UPDATE sqlite_sequence SET name = 'new_chores' WHERE name = 'chores';
DROP TABLE chores;
ALTER TABLE new_chores RENAME TO chores;
CREATE INDEX chores_by_rota ON chores (rota_id);

ALTER TABLE members ADD COLUMN max_load INTEGER; -- a manager's hard limit on their seats in a week

ALTER TABLE absences ADD COLUMN chore_id INTEGER REFERENCES chores; -- away from this chore alone

ALTER TABLE seats RENAME COLUMN stint TO stay_week;
ALTER TABLE seats ADD COLUMN kind TEXT CHECK (kind IN ('ongoing', 'until-done')); -- NULL is an ordinary turn
ALTER TABLE seats ADD COLUMN time TEXT; -- the time of day, as it is shown

-- The table is rebuilt because a request may also be withdrawn, or lapse.
CREATE TABLE new_swaps (
  id              INTEGER PRIMARY KEY AUTOINCREMENT,
  rota_id         INTEGER NOT NULL REFERENCES rotas,
  asker_id        INTEGER NOT NULL REFERENCES members,
  asked_id        INTEGER NOT NULL REFERENCES members,
  offered_seat_id INTEGER NOT NULL REFERENCES seats,
  wanted_seat_id  INTEGER NOT NULL REFERENCES seats,
  status          TEXT NOT NULL CHECK (status IN ('asked', 'accepted', 'declined', 'withdrawn', 'lapsed')),
  overruled       TEXT NOT NULL CHECK (json_valid(overruled)) -- the asker's own rules that they were warned of
) STRICT;
INSERT INTO new_swaps SELECT *, '[]' FROM swaps;
DELETE FROM sqlite_sequence WHERE name = 'new_swaps';
UPDATE sqlite_sequence SET name = 'new_swaps' WHERE name = 'swaps';
DROP TABLE swaps;
ALTER TABLE new_swaps RENAME TO swaps;
CREATE INDEX open_swaps ON swaps (id) WHERE status = 'asked';

-- The rules against a seat's new holder that were overruled after a warning.
ALTER TABLE seat_events ADD COLUMN overruled TEXT NOT NULL DEFAULT '[]' CHECK (json_valid(overruled));

-- What each message shows the present state of, such as 'seat:12', so that it is redrawn when that changes.
CREATE TABLE outbox_subjects (
  subject   TEXT NOT NULL,
  outbox_id INTEGER NOT NULL REFERENCES outbox ON DELETE CASCADE,
  PRIMARY KEY (subject, outbox_id)
) STRICT, WITHOUT ROWID;
CREATE INDEX outbox_subjects_by_message ON outbox_subjects (outbox_id);
INSERT INTO outbox_subjects
  SELECT 'seat:' || part.value, outbox.id FROM outbox, json_tree(message) AS part
    WHERE part.fullkey = '$.seat' OR part.path IN ('$.seats', '$.gained', '$.lost')
  UNION SELECT 'seat:' || offered_seat_id, outbox.id FROM outbox JOIN swaps ON swaps.id = message ->> 'swap'
  UNION SELECT 'seat:' || wanted_seat_id, outbox.id FROM outbox JOIN swaps ON swaps.id = message ->> 'swap'
  UNION SELECT 'week:' || (message ->> 'week'), id FROM outbox WHERE message ->> 'kind' = 'uncovered';

ALTER TABLE members ADD COLUMN drift_told INTEGER NOT NULL DEFAULT 0; -- managers know that they are far from their share

-- A bit for each day from the week's start on which they took part. NULL in weeks from before this migration.
ALTER TABLE week_members ADD COLUMN took_part INTEGER;

-- The part of a plan that tells of one member's answers, kept apart so that it can be forgotten.
CREATE TABLE plan_members (
  plan_id   INTEGER NOT NULL REFERENCES plans,
  member_id INTEGER NOT NULL REFERENCES members,
  record    TEXT NOT NULL CHECK (json_valid(record))
) STRICT;
CREATE UNIQUE INDEX plan_members_by_plan ON plan_members (plan_id, member_id);
CREATE INDEX plan_members_by_member ON plan_members (member_id);

-- Everyone's balances after a week. They can always be folded again from the seats, and the triggers below
-- drop them from any week on that changes.
CREATE TABLE week_balances (
  rota_id  INTEGER NOT NULL REFERENCES rotas,
  start    TEXT NOT NULL,
  "end"    TEXT NOT NULL,
  saved_on TEXT NOT NULL,
  balances TEXT NOT NULL CHECK (json_valid(balances)),
  PRIMARY KEY (rota_id, start)
) STRICT;

-- Inserting a week's id here drops the balances from that week on.
CREATE VIEW changed_weeks AS SELECT id FROM weeks WHERE false;
CREATE TRIGGER drop_later_balances INSTEAD OF INSERT ON changed_weeks BEGIN
  DELETE FROM week_balances
  WHERE rota_id = (SELECT rota_id FROM weeks WHERE id = NEW.id) AND start >= (SELECT start FROM weeks WHERE id = NEW.id);
END;
CREATE TRIGGER week_added AFTER INSERT ON weeks
BEGIN INSERT INTO changed_weeks VALUES (NEW.id); END;
CREATE TRIGGER week_changed AFTER UPDATE OF credit, require_done, largest_effort ON weeks
BEGIN INSERT INTO changed_weeks VALUES (NEW.id); END;
CREATE TRIGGER attendance_added AFTER INSERT ON week_members
BEGIN INSERT INTO changed_weeks VALUES (NEW.week_id); END;
CREATE TRIGGER attendance_changed AFTER UPDATE ON week_members
BEGIN INSERT INTO changed_weeks VALUES (NEW.week_id); END;
CREATE TRIGGER seat_added AFTER INSERT ON seats
BEGIN INSERT INTO changed_weeks VALUES (NEW.week_id); END;
CREATE TRIGGER seat_changed AFTER UPDATE OF holder_id, doer_id, status, effort, unwanted, date, stay_week ON seats
BEGIN INSERT INTO changed_weeks VALUES (NEW.week_id); END;

-- A member's private calendar address. The token itself is never stored.
CREATE TABLE calendar_feeds (
  id         INTEGER PRIMARY KEY AUTOINCREMENT,
  member_id  INTEGER NOT NULL UNIQUE REFERENCES members,
  token_hash TEXT NOT NULL UNIQUE
) STRICT;

-- However someone leaves or is forgotten, their address ends, and coming back does not revive it.
CREATE TRIGGER feed_ends_on_leaving AFTER UPDATE OF in_channel, choice ON members
WHEN NOT NEW.in_channel OR NEW.choice = 'out'
BEGIN
  DELETE FROM calendar_feeds WHERE member_id = NEW.id;
END;

-- The user groups whose members the bot has set. No other is ever disabled.
CREATE TABLE filled_user_groups (handle TEXT PRIMARY KEY COLLATE NOCASE) STRICT;
INSERT OR IGNORE INTO filled_user_groups
  SELECT user_group FROM chores
  WHERE user_group IS NOT NULL AND NOT removed AND id IN (SELECT chore_id FROM seats WHERE holder_id IS NOT NULL);

-- The order in which the sender takes its rows.
CREATE INDEX outbox_to_post ON outbox (member_id IS NOT NULL, retry_at) WHERE state = 'pending' AND ts IS NULL;
CREATE INDEX outbox_to_edit ON outbox (member_id IS NOT NULL, retry_at) WHERE state = 'pending' AND ts IS NOT NULL;

-- From an imported rota: a member has a seat in each of a chore's turns from one date until another.
CREATE TABLE agreed_turns (
  id        INTEGER PRIMARY KEY AUTOINCREMENT,
  rota_id   INTEGER NOT NULL REFERENCES rotas,
  chore_id  INTEGER NOT NULL REFERENCES chores,
  member_id INTEGER NOT NULL REFERENCES members,
  date      TEXT NOT NULL,
  until     TEXT NOT NULL
) STRICT;
CREATE INDEX agreed_turns_by_rota ON agreed_turns (rota_id, until);
CREATE INDEX agreed_turns_by_chore ON agreed_turns (chore_id, date);

-- What an imported rota's past turns left each member ahead or behind, in thousandths. The balances start from it.
CREATE TABLE opening_balances (
  rota_id   INTEGER NOT NULL REFERENCES rotas,
  member_id INTEGER NOT NULL REFERENCES members,
  points    INTEGER NOT NULL,
  PRIMARY KEY (rota_id, member_id)
) STRICT;

-- Seats that must move, until the repair that is made for them off the main thread has been stored.
CREATE TABLE waiting_seats (
  seat_id INTEGER PRIMARY KEY REFERENCES seats,
  week_id INTEGER NOT NULL REFERENCES weeks
) STRICT;
CREATE TRIGGER seat_stops_waiting AFTER UPDATE OF holder_id, status ON seats
WHEN NEW.holder_id IS NOT OLD.holder_id OR NEW.status <> OLD.status
BEGIN
  DELETE FROM waiting_seats WHERE seat_id = NEW.id;
END;

-- Forgotten members of whom the database's files may still hold traces.
CREATE TABLE erasures (
  member_id    INTEGER PRIMARY KEY REFERENCES members,
  last_plan_id INTEGER NOT NULL DEFAULT 0 -- plans of format 1 up to this one are done
) STRICT;
CREATE INDEX plans_of_format_1 ON plans (id) WHERE substr(record, 1, 13) = '{"version":1,';

ALTER TABLE weeks ADD COLUMN posted INTEGER NOT NULL DEFAULT 1; -- 0 while it is planned ahead, and its post kept back

ALTER TABLE seats ADD COLUMN moved_from TEXT; -- the day that its turn was first on, if a manager has moved it
CREATE INDEX seats_moved ON seats (moved_from) WHERE moved_from IS NOT NULL;

CREATE INDEX seats_by_effort ON seats (chore_id, effort); -- finds at once whether a chore's effort was ever another
