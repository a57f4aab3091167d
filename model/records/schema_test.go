package records

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"overhaul/model"
)

// testdata/schema1.db was made by the first release, and is never made again. It took in schema1.csv with a
// cost of 4105 and one more reading, which were then corrected and removed.
func firstSchema(t *testing.T) File {
	f := File{Path: filepath.Join(t.TempDir(), "schema1.db")}
	must(0, os.WriteFile(f.Path, must(os.ReadFile("testdata/schema1.db")), 0o666))
	return f
}

func TestAFileOfSchema1OpensForGood(t *testing.T) {
	f, table, rebuilt := firstSchema(t), string(must(os.ReadFile("testdata/schema1.csv"))), fresh(t)
	take(t, rebuilt, table)
	if got, want := exported(t, f), exported(t, rebuilt); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
	pump := only(t, f, "Bomba nº 1")
	if sum := pump.Summarise(at("2025-01-01")); sum.MTTR.Value != 3 || sum.Cost != 5410.5 || !pump.Inherited || !pump.Gauges[0].Falling || pump.JobHours != 6 {
		t.Errorf("%+v of %+v", sum, pump)
	}
	for _, a := range must(f.Assets(t.Context(), Selection{})) {
		must(0, must(model.Decode([]byte(a.Scenario))).Validate())
	}
	first := strings.Replace(table, ",410.5,", ",4105,", 1) + ",Bomba nº 1,reading,2024-06-11 00:00:00+01:00,,,,,pressure,35\n"
	if done := take(t, f, first); done.Corrected != 2 || done.Orders+done.Readings+done.Updated != 0 {
		t.Errorf("the first table again: %+v", done)
	}
}

func TestAnOldFileMigratesToWhatANewOneIs(t *testing.T) {
	var layouts []string
	for _, f := range []File{firstSchema(t), fresh(t)} {
		must(0, f.within(t.Context(), writing, func(s *session) error {
			layout, err := one[string](s, "SELECT group_concat(sql, ';') FROM (SELECT sql FROM sqlite_schema ORDER BY name)")
			layouts = append(layouts, strings.ReplaceAll(layout, "\r", ""))
			return err
		}))
	}
	if layouts[0] != layouts[1] {
		t.Error("schema1.sql was edited; add a migration instead")
	}
}
