-- Schema 1. Files made with it must open in every later release: never edit this, add a migration.
-- A time is seconds since 1970-01-01 00:00 UTC. NULL is "not known"; text that is not given is ''.

-- zone: the plant's IANA time zone. title: what the plant is called.
CREATE TABLE setting (
  name  TEXT PRIMARY KEY,
  value TEXT NOT NULL
) STRICT;

-- A scenario is the whole TOML text, which carries its own format number.
CREATE TABLE class (
  id       INTEGER PRIMARY KEY,
  name     TEXT NOT NULL UNIQUE,
  scenario TEXT NOT NULL DEFAULT ''
) STRICT;
CREATE INDEX class_in_any_capitals ON class (name COLLATE NOCASE);

CREATE TABLE asset (
  id          INTEGER PRIMARY KEY,
  name        TEXT NOT NULL UNIQUE,
  class       INTEGER REFERENCES class,
  criticality REAL NOT NULL DEFAULT 1,
  job_hours   REAL,
  scenario    TEXT NOT NULL DEFAULT ''
) STRICT;

-- type: install, CM, PM, replacement or inspection. defect: 1 if an inspection found one.
CREATE TABLE work_order (
  id     INTEGER PRIMARY KEY AUTOINCREMENT,
  asset  INTEGER NOT NULL REFERENCES asset ON DELETE CASCADE,
  number TEXT NOT NULL,
  type   TEXT NOT NULL,
  start  INTEGER NOT NULL,
  finish INTEGER CHECK (finish >= start),
  cost   REAL,
  defect INTEGER NOT NULL,
  note   TEXT NOT NULL
) STRICT;
-- Between them, these hold all that a plan reads.
CREATE INDEX work_order_by_asset ON work_order (asset, start, type, finish, defect);
CREATE INDEX renewal_by_asset ON work_order (asset, start) WHERE type IN ('install', 'replacement');

-- falling: 1 if lower readings are worse.
CREATE TABLE gauge (
  id      INTEGER PRIMARY KEY,
  asset   INTEGER NOT NULL REFERENCES asset ON DELETE CASCADE,
  name    TEXT NOT NULL,
  unit    TEXT NOT NULL DEFAULT '',
  alert   REAL,
  alarm   REAL,
  falling INTEGER NOT NULL DEFAULT 0,
  UNIQUE (asset, name)
) STRICT;

CREATE TABLE reading (
  id    INTEGER PRIMARY KEY AUTOINCREMENT,
  gauge INTEGER NOT NULL REFERENCES gauge ON DELETE CASCADE,
  time  INTEGER NOT NULL,
  value REAL NOT NULL
) STRICT;
CREATE INDEX reading_by_gauge ON reading (gauge, time);

-- What an entry said before it was corrected or removed, at the time in "changed". An import that
-- brings such a row again is passed over, so the correction holds.
CREATE TABLE former_work_order (
  id      INTEGER NOT NULL,
  asset   INTEGER NOT NULL REFERENCES asset ON DELETE CASCADE,
  number  TEXT NOT NULL,
  type    TEXT NOT NULL,
  start   INTEGER NOT NULL,
  finish  INTEGER,
  cost    REAL,
  defect  INTEGER NOT NULL,
  note    TEXT NOT NULL,
  changed INTEGER NOT NULL
) STRICT;
CREATE INDEX former_work_order_by_asset ON former_work_order (asset);

CREATE TABLE former_reading (
  id      INTEGER NOT NULL,
  gauge   INTEGER NOT NULL REFERENCES gauge ON DELETE CASCADE,
  time    INTEGER NOT NULL,
  value   REAL NOT NULL,
  changed INTEGER NOT NULL
) STRICT;
CREATE INDEX former_reading_by_gauge ON former_reading (gauge);
