package cli

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"math"
	"os"
	"strings"
	"testing"
	"time"

	"overhaul/presets"
	"overhaul/ui/internal/library"
)

type outcome struct {
	status         int
	stdout, stderr string
}

func run(t testing.TB, stdin string, args ...string) outcome {
	var stdout, stderr bytes.Buffer
	getenv := func(name string) string { return map[string]string{"LANG": "C.UTF-8"}[name] }
	env := Env{
		Stdin:   strings.NewReader(stdin),
		Stdout:  &stdout,
		Stderr:  &stderr,
		Getenv:  getenv,
		Library: library.Local{},
		Version: "v1.2.3",
	}
	status := Run(t.Context(), env, args)
	return outcome{status, stdout.String(), stderr.String()}
}

// succeed returns what a command that must give an answer prints.
func succeed(t testing.TB, args ...string) string {
	t.Helper()
	o := run(t, "", args...)
	if o.status != 0 {
		t.Fatalf("%v: exit %d: %s", args, o.status, o.stderr)
	}
	return o.stdout
}

// result decodes the member "result" of a command's JSON.
func result[Members any](t testing.TB, args ...string) Members {
	t.Helper()
	return decodeResult[Members](t, succeed(t, append(args, "--format", "json")...))
}

func decodeResult[Members any](t testing.TB, text string) Members {
	t.Helper()
	var out struct {
		Format   int
		Result   Members
		Warnings []string
	}
	err := json.Unmarshal([]byte(text), &out)
	if err != nil || out.Format != 1 || out.Warnings == nil {
		t.Fatalf("%v:\n%s", err, text)
	}
	return out.Result
}

func TestSolveGivesLopessOptimum(t *testing.T) {
	got := result[struct {
		Cycles   int
		CostRate float64 `json:"cost_rate"`
	}](t, "solve", "coupler")
	if got.Cycles != 3 || math.Abs(got.CostRate-38.02) > 0.005 {
		t.Errorf("got %+v", got)
	}
	text := succeed(t)
	if !strings.Contains(text, "Service at 152 and 281 days. Replace at 379.") {
		t.Errorf("off a terminal it printed:\n%s", text)
	}
}

func TestRefusalsNameThePlaceAndTheCause(t *testing.T) {
	bad := strings.Replace(succeed(t, "presets", "coupler"), "shape = 5", "shape = -5", 1)
	for _, c := range []struct {
		args   string
		status int
		says   string
	}{
		{"solve coupler --set cost.replacment=1", 1, "did you mean cost.replacement"},
		{"solve coupler --set life.scale=0", 1, "life.scale: found 0; it takes"},
		{"solve -", 1, "standard input: line "},
		{"solve cuopler", 1, "did you mean coupler"},
		{"solve absent.toml", 1, "no such file"},
		{"solve three-state --set condition.start.1=0.5", 1, "sums to 0.7"},
		{"solve", 2, "one SOURCE"},
		{"slove", 2, "did you mean solve"},
		{"solve coupler --format pdf", 2, "it takes csv"},
		{"solve coupler --set cost", 2, "KEY=VALUE"},
		{"--frobnicate", 2, "unknown flag"},
	} {
		o := run(t, bad, strings.Fields(c.args)...)
		if o.status != c.status || !strings.Contains(o.stderr, c.says) || o.stdout != "" {
			t.Errorf("%s: %+v", c.args, o)
		}
	}
}

func TestEveryPresetPrintsAsAFileWithTheSameAnswer(t *testing.T) {
	for _, name := range presets.Names() {
		o := run(t, succeed(t, "presets", name), "solve", "-", "--format", "csv")
		if o.stdout != succeed(t, "solve", name, "--format", "csv") {
			t.Errorf("%s: %+v", name, o)
		}
	}
}

func TestUsersTextStaysText(t *testing.T) {
	sets := []string{"solve", "three-state", "--set", `action.1.name="=cmd()"`, "--set", `title="a\u001b[2Jb\u009b"`}
	text := succeed(t, sets...)
	if strings.ContainsAny(text, "\x1b\u009b") {
		t.Errorf("a control character reached the terminal: %q", text[:30])
	}
	t.Chdir(t.TempDir())
	succeed(t, append(sets, "--output", "out.csv")...)
	data, _ := os.ReadFile("out.csv")
	rows, err := csv.NewReader(bytes.NewReader(data)).ReadAll()
	if err != nil || len(rows) != 4 || rows[0][2] != "action" || rows[1][2] != "'=cmd()" {
		t.Errorf("%v:\n%s", err, data)
	}
}

func TestVersion(t *testing.T) {
	got := succeed(t, "--version")
	if got != "overhaul v1.2.3\n" {
		t.Errorf("got %q", got)
	}
}

func TestAFileGoesToTheCommandThatReadsIt(t *testing.T) {
	t.Chdir(t.TempDir())
	succeed(t, "lesson", "repair", "--source", "--output", "my-lesson.toml")
	if succeed(t, "my-lesson.toml") != succeed(t, "lesson", "repair") {
		t.Error("the lesson was not given")
	}
	o := run(t, "", "lives.csv", "--set", "cost.failure=1")
	if o.status != 2 || !strings.Contains(o.stderr, "--set changes a scenario") {
		t.Errorf("%+v", o)
	}
}

func TestTimeLeft(t *testing.T) {
	got := timeLeft(30*time.Second, 0.2) + timeLeft(time.Second, 0.001) + timeLeft(time.Minute, 0)
	if got != ", about 2 minutes to go" {
		t.Errorf("got %q", got)
	}
}

func TestAReportNeverReplacesAnInput(t *testing.T) {
	t.Chdir(t.TempDir())
	files := map[string]string{
		"mine.toml": succeed(t, "presets", "bearing"),
		"fleet.csv": "cost.failure\n900\n",
		"lives.csv": succeed(t, "examples", "bearings"),
	}
	for name, text := range files {
		err := os.WriteFile(name, []byte(text), 0o600)
		if err != nil {
			t.Fatal(err)
		}
	}
	for _, line := range []string{
		"solve mine.toml -o ./mine.toml",
		"solve bearing --each fleet.csv -o fleet.csv",
		"fit lives.csv -o lives.csv",
		"fit lives.csv --scenario lives.csv",
	} {
		o := run(t, "", strings.Fields(line)...)
		if o.status != 2 {
			t.Errorf("%s: %+v", line, o)
		}
	}
	for name, text := range files {
		now, _ := os.ReadFile(name)
		if string(now) != text {
			t.Errorf("%s was overwritten", name)
		}
	}
}
