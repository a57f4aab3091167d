package cli

import (
	"os"
	"strings"
	"testing"
)

func TestAFitGoesThroughAScenarioFileToAPolicyWithItsDoubt(t *testing.T) {
	t.Chdir(t.TempDir())
	table := succeed(t, "examples", "bearings")
	if o := run(t, table, "fit", "-", "--scenario", "b.toml"); o.status != 0 || !strings.Contains(o.stderr, "cost.preventive, cost.failure") {
		t.Fatalf("%+v", o)
	}
	succeed(t, "records", "add", "A", "install", "--db", "p.db")
	for _, command := range []string{"solve b.toml --format csv", "solve b.toml --set cost.preventive=400", "sweep b.toml --vary life.shape=2:3:1",
		"uncertainty b.toml --vary life.scale=10%", "simulate b.toml", "records attach b.toml --db p.db"} {
		o := run(t, "", strings.Fields(command)...)
		if o.status != 1 || o.stdout != "" || !strings.Contains(o.stderr, "give your own") {
			t.Errorf("%s answers with no costs: %+v", command, o)
		}
	}
	type policy struct {
		Interval float64
		Doubt    *struct{ Ranges []struct{ Low, High float64 } }
	}
	costs := []string{"--set", "cost.preventive=400", "--set", "cost.failure=3000"}
	solve := append([]string{"solve", "b.toml"}, costs...)
	saved := result[policy](t, solve...)
	direct := decodeResult[struct{ Policy policy }](t, run(t, table, append([]string{"fit", "-", "--format", "json"}, costs...)...).stdout).Policy
	if r := saved.Doubt.Ranges[0]; saved.Interval != direct.Interval || !(r.Low < saved.Interval && saved.Interval < r.High) {
		t.Errorf("from the file %v in %+v, and at once %v", saved.Interval, r, direct.Interval)
	}
	if fixed := result[policy](t, append(solve, "--set", "policy.interval=9000")...); fixed.Doubt.Ranges[0] != saved.Doubt.Ranges[0] {
		t.Errorf("a fixed interval changes the range of the best one: %+v", fixed.Doubt)
	}
	if edited := result[policy](t, append(solve, "--set", "life.shape=4")...); edited.Doubt != nil {
		t.Error("the doubt outlives the fitted shape")
	}
	if text := run(t, succeed(t, "examples", "pumps"), "fit", "-", "--scenario", "p.toml"); text.status != 0 || !strings.Contains(succeed(t, "solve", "p.toml", "--set", "cost.replacement=9000", "--set", "cost.preventive=600", "--set", "cost.minimal_repair=2500"), "takes repairs as minimal") {
		t.Errorf("the study does not say how it differs from the fit: %+v", text)
	}
}

func TestFitRefusesSlipsAndKeepsTheTable(t *testing.T) {
	t.Chdir(t.TempDir())
	const table = "tempo;evento\n1.234;F\n2.345;F\n"
	if err := os.WriteFile("t.csv", []byte(table), 0o666); err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		args   string
		status int
		says   string
	}{
		{"fit", 2, "one TABLE"},
		{"fit t.csv", 1, "--decimal comma"},
		{"fit t.csv --decimal comma --model exponential", 0, "mean 1,790"},
		{"fit t.csv --decimal both", 2, "point or comma"},
		{"fit t.csv --dates ymd", 2, "dmy or mdy"},
		{"fit t.csv --column tempo", 2, "NAME=HEADING"},
		{"fit t.csv --model weibul", 2, "did you mean weibull"},
		{"fit t.csv --decimal comma --scenario t.csv", 2, ".toml"},
		{"fit t.csv --decimal comma -o ./t.csv", 2, "which is an input"},
		{"fit none.csv", 1, "none.csv"},
		{"examples pump", 1, "did you mean pumps"},
		{"examples", 0, "Simulated lives of 60"},
	} {
		if o := run(t, "", strings.Fields(c.args)...); o.status != c.status || !strings.Contains(o.stdout+o.stderr, c.says) {
			t.Errorf("%s: %+v", c.args, o)
		}
	}
	if kept, _ := os.ReadFile("t.csv"); string(kept) != table {
		t.Errorf("the table is now %q", kept)
	}
}
