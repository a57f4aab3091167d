package records

import (
	"database/sql"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// alike has five failures, of which two pairs differ only in a column that is not used.
const alike = `asset,date,type,cost,crew
M1,2024-01-10,CM,0,north
M1,2024-01-10,CM,0,south
M1,2024-03-02,CM,500,north
M1,2024-03-02,CM,500,south
M1,2024-06-15,CM,300,north
`

func failures(t *testing.T, f File) int { return only(t, f, "M1").Summarise(at("2025-01-01")).Failures }

func warns(done Imported, words string) bool {
	return strings.Contains(strings.Join(done.Warnings, "\n"), words)
}

func TestRowsThatDifferInAnyCellAreDifferentOrders(t *testing.T) {
	f := fresh(t)
	if done := take(t, f, alike+"M1,2024-06-15,CM,300,north\n"); done.Orders != 5 || done.Repeats != 1 || !warns(done, "first on line 7") {
		t.Errorf("with one exact repeat: %+v", done)
	}
	for name, table := range map[string]string{
		"the same":        alike,
		"saved again":     strings.NewReplacer(",", ";", "north", "North ", "500", "500,00", "2024-06-15", "15/06/2024").Replace(alike),
		"another column":  strings.Replace(alike, "crew", "gang", 1),
		"our own export":  exported(t, f),
		"only some of it": "asset,date,type,cost,crew\nM1,2024-03-02,CM,500,south\n",
	} {
		if done := take(t, f, table); done.Orders != 0 || failures(t, f) != 5 {
			t.Errorf("%s: %+v", name, done)
		}
	}
	if done := take(t, f, "asset,date,type,cost,crew\nM1,2024-03-02,CM,500,east\n"); done.Orders != 1 || !warns(done, "only in columns that are not used") {
		t.Errorf("a third crew in a later table: %+v", done)
	}
	copied := fresh(t)
	take(t, copied, exported(t, f))
	if failures(t, copied) != 6 {
		t.Errorf("an export holds %d failures, want 6", failures(t, copied))
	}
}

func TestAColumnOfRowNumbersDoesNotMakeOverlappingTablesDiffer(t *testing.T) {
	f := fresh(t)
	take(t, f, "row,asset,date,type\n1,M1,2024-01-10,CM\n2,M1,2024-02-10,CM\n3,M1,2024-02-10,CM\n")
	take(t, f, "row,asset,date,type\n1,M1,2024-02-10,CM\n2,M1,2024-02-10,CM\n3,M1,2024-03-10,CM\n")
	if got := failures(t, f); got != 4 {
		t.Errorf("got %d failures, want 4", got)
	}
}

func TestAnOrderNumberIsTheSameHoweverItIsFormatted(t *testing.T) {
	f := fresh(t)
	for _, number := range []string{"4001234", "4.001.234", "4 001 234", "4001234.0"} {
		take(t, f, "order;asset;date;type\n"+number+";M1;2024-01-10;CM\n")
	}
	if got := failures(t, f); got != 1 {
		t.Errorf("got %d failures", got)
	}
}

func TestRemovingOneOfTwoAlikeHolds(t *testing.T) {
	f := fresh(t)
	take(t, f, alike)
	must(0, f.Remove(t.Context(), only(t, f, "M1").Orders[1].Entry()))
	if done := take(t, f, alike); done.Corrected != 1 || done.Known != 4 || failures(t, f) != 4 {
		t.Errorf("got %+v", done)
	}
}

// filledBySchema1 is a file as the first release left it after taking in alike: it kept three orders.
func filledBySchema1(t *testing.T) File {
	f := File{Path: filepath.Join(t.TempDir(), "old.db")}
	db := must(sql.Open("sqlite", f.Path))
	defer db.Close()
	script := fmt.Sprintf("%s; PRAGMA application_id = %d; PRAGMA user_version = 1;", schema1, applicationID) +
		"INSERT INTO setting VALUES ('zone', 'UTC'); INSERT INTO asset (name) VALUES ('M1');"
	for date, cost := range map[string]int{"2024-01-10": 0, "2024-03-02": 500, "2024-06-15": 300} {
		script += fmt.Sprintf("INSERT INTO work_order VALUES (NULL, 1, '', 'CM', %d, NULL, %d, 0, '');", at(date).Unix(), cost)
	}
	must(db.Exec(script))
	return f
}

func TestATableThatSchema1TookInAddsNothingUntilItIsUnmerged(t *testing.T) {
	// The first release did not know the heading Shorttext, which is now the note.
	for _, table := range []string{alike, strings.Replace(alike, "crew", "Shorttext", 1)} {
		f := filledBySchema1(t)
		if done := take(t, f, table); done.Orders+done.Updated != 0 || !warns(done, "2 orders are missing") {
			t.Errorf("again: %+v", done)
		}
		for _, want := range []int{2, 0} {
			if done := must(f.Import(t.Context(), "t", []byte(table), Import{Unmerge: true})); done.Orders != want || failures(t, f) != 5 {
				t.Errorf("unmerged, want %d: %+v", want, done)
			}
		}
		if done := take(t, f, table); done.Orders != 0 || len(done.Warnings) != 0 {
			t.Errorf("afterwards: %+v", done)
		}
	}
}

func TestReadingAFileOfSchema1LeavesItAsItIs(t *testing.T) {
	f := filledBySchema1(t)
	before := must(os.ReadFile(f.Path))
	f.ReadOnly = true
	if failures(t, f) != 3 || must(f.Answers(t.Context())) != nil || string(must(os.ReadFile(f.Path))) != string(before) {
		t.Error("it was misread or changed")
	}
}
