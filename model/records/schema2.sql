-- From schema 1 to schema 2. Files made with it must open in every later release: never edit this, add a migration.

-- An imported order keeps two hashes of the cells that it has no other place for: "layout" of their headings, and
-- "cells" of their values. They tell apart orders that are otherwise alike. Both are 0 for an order that was typed
-- in, and NULL for one that was stored under schema 1.
ALTER TABLE work_order ADD COLUMN layout INTEGER;
ALTER TABLE work_order ADD COLUMN cells INTEGER;
ALTER TABLE former_work_order ADD COLUMN layout INTEGER;
ALTER TABLE former_work_order ADD COLUMN cells INTEGER;

-- How tables with some headings were last imported, as the JSON of sheet.Answers.
CREATE TABLE import_answers (
  headings TEXT PRIMARY KEY,
  answers  TEXT NOT NULL
) STRICT;

-- The calendar events that were last exported for an asset, as the JSON of records.AssetEvents.
CREATE TABLE calendar (
  asset  INTEGER PRIMARY KEY REFERENCES asset ON DELETE CASCADE,
  events TEXT NOT NULL
) STRICT;

-- The UID of an event is made from the plant's title, so the setting calendar_title keeps the title under which
-- events may have gone out: that of a file from schema 1, of the first export, or before the first change of title.
INSERT INTO setting SELECT 'calendar_title', coalesce((SELECT value FROM setting WHERE name = 'title'), '')
  WHERE EXISTS (SELECT 1 FROM asset);
CREATE TRIGGER keep_calendar_title BEFORE INSERT ON setting
  WHEN NEW.name = 'title' AND NOT EXISTS (SELECT 1 FROM setting WHERE name = 'calendar_title')
BEGIN
  INSERT INTO setting SELECT 'calendar_title', value FROM setting WHERE name = 'title' AND value != '';
END;
