package cli

import (
	"bytes"
	"os"
	"strings"
	"testing"

	"github.com/anmitsu/go-shlex"

	"overhaul/ui/internal/library"
)

// inFolder runs commands in a fresh folder that is also the user's home.
func inFolder(t *testing.T, files map[string]string) func(args ...string) outcome {
	home := t.TempDir()
	t.Chdir(home)
	for name, text := range files {
		if err := os.WriteFile(name, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	getenv := func(name string) string { return map[string]string{"LANG": "C.UTF-8", "HOME": home}[name] }
	return func(args ...string) outcome {
		var stdout, stderr bytes.Buffer
		status := Run(t.Context(), Env{Stdout: &stdout, Stderr: &stderr, Getenv: getenv, Library: library.Local{}}, args)
		return outcome{status, stdout.String(), stderr.String()}
	}
}

func TestARefusalEndsWithACommandThatWorks(t *testing.T) {
	do := inFolder(t, map[string]string{"my orders.csv": "Thing,Order Type,Date\nM1,PM01,03/01/2024\nM1,PM02,04/02/2024\n,PM01,05/03/2024\n"})
	refused := do("records", "import", "my orders.csv", "--rejects", "bad.csv")
	lines := strings.Split(strings.TrimSpace(refused.stderr), "\n")
	for round := 0; refused.status != 0 && round < 2; round++ { // a blank asset shows only once that column is named
		words, err := shlex.Split(lines[len(lines)-1], true)
		if err != nil || words[0] != "overhaul" {
			t.Fatalf("%v in:\n%s", err, refused.stderr)
		}
		refused = do(words[1:]...)
		lines = strings.Split(strings.TrimSpace(refused.stderr), "\n")
	}
	rejects, _ := os.ReadFile("bad.csv")
	if !strings.Contains(refused.stdout, "Added 2 work orders") || !strings.Contains(string(rejects), ",PM01,05/03/2024,line 4") {
		t.Errorf("got %+v, and the rejects %q", refused, rejects)
	}
	if o := do("records", "import", "my orders.csv", "--rejects", "my orders.csv"); o.status != exitBadUsage {
		t.Errorf("rejects over the table itself: %+v", o)
	}
}

func TestAnswersAreRememberedOnRequestListedAndForgotten(t *testing.T) {
	do := inFolder(t, map[string]string{"r.csv": "time,status\n10,2\n30,2\n20,1\n"})
	fit := func(flags string) outcome { return do(strings.Fields("fit r.csv --model exponential " + flags)...) }
	const codes = "--as 2=failure --as 1=running"
	if fit(codes).status != 0 || fit("").status != exitBadInput || fit(codes+" --remember").status != 0 {
		t.Fatal("answers were kept unasked, or refused")
	}
	if o := fit("--format json"); !strings.Contains(o.stdout, "remembered for these headings: --as 1=running --as 2=failure") {
		t.Errorf("got %+v", o)
	}
	if fit("--fresh").status != exitBadInput || !strings.Contains(do("answers").stdout, "Headings: time, status") {
		t.Error("--fresh used the answers, or they are not listed")
	}
	if do("answers", "--forget", "2").status != exitBadUsage || do("answers", "--forget", "1").status != 0 || fit("").status != exitBadInput {
		t.Error("they were not forgotten as asked")
	}
}

func TestAFleetTakesTheFlagsOfAnyTable(t *testing.T) {
	do := inFolder(t, map[string]string{"f.csv": "site,life.shape\na,2\na,-1\nb,3\n"})
	if o := do("solve", "bearing", "--each", "f.csv", "--format", "csv"); o.status != exitBadInput || strings.Count(o.stdout, "\n") != 4 {
		t.Errorf("a bad row stays in the table: %+v", o)
	}
	o := do("solve", "bearing", "--each", "f.csv", "--where", "site=a", "--skip-bad", "--format", "csv")
	if o.status != 0 || strings.Count(o.stdout, "\n") != 2 || !strings.Contains(o.stderr, "1 row of 2 left out as bad: line 3") {
		t.Errorf("got %+v", o)
	}
}

func TestTheLikelyDecimalMarkFollowsTheSeparator(t *testing.T) {
	const table = "hours;status\n2.950;failed\n3.400;failed\n3.720;failed\n"
	for separator, want := range map[string]string{";": "comma", "\t": "point"} {
		o := run(t, strings.ReplaceAll(table, ";", separator), "fit", "-")
		_, command, _ := strings.Cut(o.stderr, "and run:")
		if o.status != 1 || !strings.Contains(command, "--decimal "+want) {
			t.Errorf("%q: got %+v", separator, o)
		}
	}
}
