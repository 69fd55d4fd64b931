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

-- The table is rebuilt because a request may also be withdrawn, or lapse.
CREATE TABLE new_swaps (
  id              INTEGER PRIMARY KEY AUTOINCREMENT,
  rota_id         INTEGER NOT NULL REFERENCES rotas,
  asker_id        INTEGER NOT NULL REFERENCES members,
  asked_id        INTEGER NOT NULL REFERENCES members,
  offered_seat_id INTEGER NOT NULL REFERENCES seats,
  wanted_seat_id  INTEGER NOT NULL REFERENCES seats,
  status          TEXT NOT NULL CHECK (status IN ('asked', 'accepted', 'declined', 'withdrawn', 'lapsed'))
) STRICT;
INSERT INTO new_swaps SELECT * FROM swaps;
DELETE FROM sqlite_sequence WHERE name = 'new_swaps';
UPDATE sqlite_sequence SET name = 'new_swaps' WHERE name = 'swaps';
DROP TABLE swaps;
ALTER TABLE new_swaps RENAME TO swaps;
CREATE INDEX open_swaps ON swaps (id) WHERE status = 'asked';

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
