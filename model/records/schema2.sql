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
