package records

import (
	"bytes"
	"cmp"
	"context"
	"database/sql"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
)

const history = `order,asset,type,start,end,cost
1,Mill 2,install,2024-03-01 00:00,2024-03-01 00:00,9000
2,Mill 2,CM,2024-03-11 00:00,2024-03-11 04:00,700
3,Mill 2,PM,2024-03-15 08:00,2024-03-15 11:00,200
4,Mill 2,inspection,2024-03-18 08:00,2024-03-18 09:00,
5,Mill 2,CM,2024-03-21 00:00,2024-03-21 09:00,1100
6,Fan,install,2024-03-01 00:00,,300
`

func fresh(t testing.TB) File {
	return File{Path: filepath.Join(t.TempDir(), "new folder", "a plant #%41.db")}
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func take(t testing.TB, f File, table string) Imported {
	t.Helper()
	done, err := f.Import(t.Context(), "table.csv", []byte(table), Import{})
	if err != nil {
		t.Fatal(err)
	}
	return done
}

func exported(t testing.TB, f File) string {
	t.Helper()
	var out bytes.Buffer
	if err := f.Export(t.Context(), Selection{}, &out); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func only(t testing.TB, f File, name string) *Asset {
	return must(f.Assets(t.Context(), Selection{Assets: []string{name}}))[0]
}

func at(text string) time.Time {
	return must(ParseTime(text, time.Date(2025, 1, 1, 0, 0, 0, 0, time.UTC)))
}

func TestSummaryByHand(t *testing.T) {
	f := fresh(t)
	take(t, f, history)
	// 30 days are 720 hours, of which 4 + 3 + 9 were down. The inspection stops nothing.
	got := only(t, f, "Mill 2").Summarise(at("2024-03-31"))
	if got.Failures != 2 || got.MTBF.Value != 352 || got.MTTR.Value != 6.5 || got.Cost != 11000 || math.Abs(got.Availability.Value-704.0/720) > 1e-15 {
		t.Errorf("got %+v", got)
	}
	// Two hours into the second repair, it counts as a failure but has no length yet.
	if got := only(t, f, "Mill 2").Summarise(at("2024-03-21 02:00")); got.Running != 473 || got.Down != 9 || got.MTTR.Value != 4 {
		t.Errorf("got %+v", got)
	}
	if got := only(t, f, "fan").Summarise(at("2024-03-31")); got.MTBF.Known || got.MTTR.Known || got.Availability.Value != 1 {
		t.Errorf("got %+v", got)
	}
	if got := only(t, f, "Fan").Summarise(at("2020-01-01")); got != (Summary{}) {
		t.Errorf("before its install: %+v", got)
	}
}

func TestImportingAgainAddsNothing(t *testing.T) {
	for _, table := range []string{history, strings.Replace(history, "order,", "row,", 1), "asset,date,value\nFan,2024-01-01,3\nFan,2024-01-01,4\n"} {
		f := fresh(t)
		first, before := take(t, f, table), exported(t, f)
		again := take(t, f, table)
		if first.Orders+first.Readings != first.Rows || again.Known != again.Rows || again.Orders+again.Readings+again.Assets+again.Doubted != 0 || exported(t, f) != before {
			t.Errorf("%+v, then %+v", first, again)
		}
	}
}

func TestCorrectionsOutliveTheOldTable(t *testing.T) {
	f, ctx := fresh(t), t.Context()
	const readings = "asset,date,value\nFan,2024-04-01,30\nFan,2024-04-02,4\n"
	take(t, f, history)
	take(t, f, readings)
	mill, fan := only(t, f, "Mill 2"), only(t, f, "Fan").Gauges[0]
	must(f.CorrectOrder(ctx, mill.Orders[1].Entry(), "", func(o *Order) error { o.Cost.Value = 750; return nil }))
	must(f.CorrectOrder(ctx, mill.Orders[2].Entry(), "Fan", func(*Order) error { return nil }))
	must(0, f.CorrectReading(ctx, fan.Readings[0].Entry(), func(r *Reading) error { r.Value = 3; return nil }))
	must(0, f.Remove(ctx, mill.Orders[4].Entry(), fan.Readings[1].Entry()))
	before := exported(t, f)
	if a, b := take(t, f, history), take(t, f, readings); a.Corrected != 3 || b.Corrected != 2 || exported(t, f) != before {
		t.Errorf("%+v, %+v", a, b)
	}
	if done := take(t, f, strings.Replace(history, ",700", ",820", 1)); done.Updated != 1 || done.Orders != 0 || only(t, f, "Mill 2").Orders[1].Cost.Value != 820 {
		t.Errorf("a newer version of an order: %+v", done)
	}
	if err := f.Remove(ctx, mill.Orders[0].Entry(), "999"); err == nil || len(only(t, f, "Mill 2").Orders) != 3 {
		t.Errorf("a removal is all or none: %v", err)
	}
}

func TestABadRowOrADryRunChangesNothing(t *testing.T) {
	f := fresh(t)
	if done, err := f.Import(t.Context(), "t", []byte(history), Import{DryRun: true}); err != nil || done.Orders != 6 || done.Assets != 2 {
		t.Errorf("%+v, %v", done, err)
	}
	if _, err := os.Stat(f.Path); err == nil {
		t.Error("a dry run made the file")
	}
	take(t, f, "asset,class\nBelt,conveyor\n")
	before := exported(t, f)
	must(f.Import(t.Context(), "t", []byte(history), Import{DryRun: true}))
	for row, says := range map[string]string{
		"7,Fan,CM,2024-05-02,2024-05-01,1":   "line 8: the end, 2024-05-01 00:00, is before",
		"7,Fan,ZM03,2024-05-02,,1":           `"ZM03" (1 row)`,
		"7,,CM,2024-05-02,,1":                "line 8: the asset has no name",
		"7,Fan,CM,2024-02-30,,1":             "not in the calendar",
		"7,Fan,CM,1850-02-03,,1":             "it takes 1900 to 2199",
		"7,Fan,CM,2024-05-02,,1e300":         "line 8: cost: found 1e+300",
		"7,Fan,CM,2024-05-02,,lots":          "line 8: cost: ",
		"7,Fan,CM,2024-05-02,,1,200":         "beyond the header",
		"2,Mill 2,CM,2024-05-02,,1":          `order "2" on line 3 too`,
		"7,Fan,reading,2024-05-02,2024-05,1": "no value column",
	} {
		if _, err := f.Import(t.Context(), "t", []byte(history+row), Import{}); err == nil || !strings.Contains(err.Error(), says) {
			t.Errorf("%s: %v", row, err)
		}
	}
	if exported(t, f) != before {
		t.Error("the records changed")
	}
}

func TestOddEventsAreReported(t *testing.T) {
	f := fresh(t)
	take(t, f, history)
	done := take(t, f, `asset,type,start,end
Mill 2,PM,2024-03-11 02:00,2024-03-11 06:00
Mill 2,CM,2190-01-01,
Mill 2,CM,2023-01-01,
`)
	for _, want := range []string{"line 2: Mill 2: the PM of 2024-03-11 02:00 overlaps CM 2", "line 4: Mill 2: the CM of 2023-01-01 00:00 is out of order",
		"line 3: Mill 2: the CM of 2190-01-01 00:00 is in the future", "line 4: Mill 2: this row is out of order"} {
		if !strings.Contains(strings.Join(done.Doubts, "\n"), want) {
			t.Errorf("%q is not among %q", want, done.Doubts)
		}
	}
	if got := only(t, f, "Mill 2").Summarise(at("2024-03-31")); got.Down != 18 || got.Failures != 2 {
		t.Errorf("an overlap stops the clock once: %+v", got)
	}
}

func TestATableAsPeopleSaveIt(t *testing.T) {
	plain, local := fresh(t), fresh(t)
	take(t, plain, "asset,type,start,end,cost\nBomba nº 1,CM,2024-03-13 08:30,2024-03-13 10:00,1250.5\n")
	data := "Relat\xf3rio de falhas\r\n\r\nEquipamento;Data;Hora;Dura\xe7\xe3o (min);Custo;Turno\r\nBomba n\xba 1;13/03/2024;08:30;90;R$ 1.250,50;A\r\n"
	if _, err := local.Import(t.Context(), "t", []byte(data), Import{}); err == nil || !strings.Contains(err.Error(), "--type CM") {
		t.Errorf("with no type: %v", err)
	}
	done := must(local.Import(t.Context(), "t", []byte(data), Import{Type: CM}))
	if got, want := exported(t, local), exported(t, plain); got != want || done.Notes[len(done.Notes)-1] != "not used: \"Turno\"" {
		t.Errorf("%q\n%s\n%s", done.Notes, got, want)
	}
}

func TestDaylightSaving(t *testing.T) {
	// In Lisbon 01:00 became 02:00 on 31 March 2024, and 02:00 became 01:00 on 27 October.
	for _, c := range []struct {
		start, end string
		hours      float64
		doubted    int
	}{
		{"2024-03-31 00:00", "2024-03-31 04:00", 3, 0},
		{"2024-10-27 00:00", "2024-10-27 04:00", 5, 0},
		{"2024-10-27 01:45", "2024-10-27 01:15", 0.5, 1},
		{"2024-10-27 00:30", "2024-10-27 01:30", 1, 1},
		{"2024-10-27 00:30", "2024-10-27 01:30+00:00", 2, 0},
		{"2024-03-31 00:30", "2024-03-31 01:30", 1, 1},
	} {
		f := fresh(t)
		f.Zone = "Europe/Lisbon"
		done := take(t, f, fmt.Sprintf("asset,type,start,end\nA,CM,%s,%s\n", c.start, c.end))
		elsewhere, copied := File{Path: f.Path, Zone: "Asia/Tokyo"}, fresh(t)
		take(t, copied, exported(t, elsewhere))
		for _, file := range []File{elsewhere, copied} {
			if got := only(t, file, "A").Summarise(at("2025-01-01")).MTTR.Value; got != c.hours || done.Doubted != c.doubted {
				t.Errorf("%s to %s: %v hours, %q", c.start, c.end, got, done.Doubts)
			}
		}
	}
}

func TestNamesStayTextAndExportsImportBackWhole(t *testing.T) {
	f, ctx := fresh(t), t.Context()
	names := []string{`O'Brien's "big" pump`, `x'); DROP TABLE asset; --`, "=1+1", "'=1+1", "-20 °C; store", "100%_", "泵 7", "@a"}
	for i, name := range names {
		must(f.AddOrder(ctx, name, Order{Number: name, Type: Inspection, Start: at("2024-01-01"), Cost: Optional{-0.1 * float64(i), true}, Defect: i%2 == 0, Note: name + "\nmore"}))
		must(f.AddReading(ctx, name, name, Reading{Time: at("1905-06-07 08:09:10"), Value: 1e-300}))
		must(f.SetLimits(ctx, Selection{Assets: []string{name}}, name, func(g *Gauge) { g.Unit, g.Alarm, g.Falling = name, Optional{1.234, true}, true }))
		must(f.Describe(ctx, []string{name}, Details{Class: &name, Criticality: new(2.5), JobHours: new(6.0), Scenario: new("# a, \"b\"\n\ntitle = 'c'\n")}))
		if a := only(t, f, name); a.Name != name || a.Class != name || a.Orders[0].Number != name || a.Gauges[0].Unit != name {
			t.Errorf("got %+v", a)
		}
	}
	must(0, f.SetPlant(ctx, Plant{Title: "+Works", Zone: must(LoadZone("Europe/Amsterdam"))}))
	text, copied := exported(t, f), fresh(t)
	take(t, copied, text)
	if again := exported(t, copied); again != text || strings.Contains(text, ",=") || strings.Contains(text, "\n=") {
		t.Errorf("first\n%s\nthen\n%s", text, again)
	}
	if a := only(t, copied, "'=1+1"); a.Scenario != only(t, f, "'=1+1").Scenario || !a.Gauges[0].Readings[0].Time.Equal(at("1905-06-07 08:09:10")) {
		t.Errorf("got %+v", a)
	}
}

func TestOtherFilesAreRefusedAndLeftAlone(t *testing.T) {
	for says, make := range map[string]func(File){
		"has schema 7, from a later release": func(f File) { take(t, f, history); alter(f, "PRAGMA user_version = 7") },
		"another program's database":         func(f File) { alter(f, "CREATE TABLE songs (name)") },
		"is not a file of records":           func(f File) { must(0, os.WriteFile(f.Path, []byte(history), 0o666)) },
	} {
		f := File{Path: filepath.Join(t.TempDir(), "other.db")}
		make(f)
		before := must(os.ReadFile(f.Path))
		_, err := f.AddOrder(t.Context(), "A", Order{Type: PM, Start: at("2024-01-01")})
		if err == nil || !strings.Contains(err.Error(), says) || f.Check(t.Context()) == nil || !bytes.Equal(before, must(os.ReadFile(f.Path))) {
			t.Errorf("%s: %v", says, err)
		}
	}
	f := fresh(t)
	f.ReadOnly = true
	if _, err := f.Import(t.Context(), "t", []byte(history), Import{}); !errors.Is(err, ErrReadOnly) {
		t.Errorf("got %v", err)
	}
}

func alter(f File, statement string) {
	db := must(sql.Open("sqlite", must(f.address(writing))))
	defer db.Close()
	must(db.Exec(statement))
}

func TestAMigrationKeepsTheRecordsAndWaitsForAWriter(t *testing.T) {
	f := fresh(t)
	take(t, f, history)
	want, before := exported(t, f), must(os.ReadFile(f.Path))
	defer func(real []string) { migrations = real }(migrations)
	migrations = append(migrations[:len(migrations):len(migrations)], "ALTER TABLE asset ADD COLUMN site TEXT")
	if exported(t, f) != want || !bytes.Equal(before, must(os.ReadFile(f.Path))) {
		t.Error("reading changed the records or the file")
	}
	take(t, f, history)
	alter(f, "SELECT site FROM asset")
}

func TestWaitingForTheFileCanBeStopped(t *testing.T) {
	f := fresh(t)
	ctx, stop := context.WithCancel(t.Context())
	err := f.within(t.Context(), writing, func(*session) error {
		time.AfterFunc(10*time.Millisecond, stop)
		_, err := f.AddOrder(ctx, "A", Order{Type: PM, Start: at("2024-01-01")})
		return cmp.Or(err, errors.New("two writers at once"))
	})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestARecentHistoryStartsAtTheLastRenewalAndKnowsTheUsualHours(t *testing.T) {
	f, until := fresh(t), at("2024-06-01")
	take(t, f, history)
	take(t, f, "asset,type,start,duration,finding\nMill 2,replacement,2024-04-01,8,\nMill 2,PM,2024-04-09,5,\nMill 2,inspection,2024-04-20,,defect\nMill 2,replacement,2024-07-01,1,\n")
	a := must(f.Assets(t.Context(), Selection{Assets: []string{"Mill 2"}, Until: until, Depth: Recent}))[0]
	var got []string
	for _, o := range a.Orders {
		got = append(got, fmt.Sprint(o.Type, o.Start.Day(), o.Finding(), o.End.IsZero()))
	}
	if fmt.Sprint(got) != "[PM15false replacement1false PM9false inspection20defecttrue]" || a.UsualHours(PM, until) != 4 || a.UsualHours(Replacement, until) != 8 {
		t.Errorf("got %v", got)
	}
}

func TestARecentHistoryKeepsTheInspectionsThatStillCount(t *testing.T) {
	f := fresh(t)
	take(t, f, "asset,type,start\nA,install,2020-01-01\nA,inspection,2021-01-01\nA,PM,2022-01-01\nA,inspection,2023-01-01\nA,CM,2025-01-01\nB,inspection,2020-01-01\nB,PM,2021-01-01\n")
	var got []Type
	for _, a := range must(f.Assets(t.Context(), Selection{Depth: Recent, Until: at("2024-01-01")})) {
		for _, o := range a.Orders {
			got = append(got, o.Type)
		}
	}
	if !slices.Equal(got, []Type{Install, PM, Inspection, Inspection, PM}) {
		t.Errorf("got %v", got)
	}
}

func TestANoBreakSpaceMakesNoSecondAsset(t *testing.T) {
	if done := take(t, fresh(t), "asset,type,start\nMill 2,CM,2024-01-01\nMill\u00a02,CM,2024-02-01\n"); done.Assets != 1 {
		t.Errorf("got %+v", done)
	}
}
