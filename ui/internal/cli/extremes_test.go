package cli

import (
	"strings"
	"testing"

	"overhaul/model"
	"overhaul/presets"
	"overhaul/ui/internal/library"
)

// variants returns the command lines that solve one preset of each study, under each choice that it has.
func variants(t *testing.T) (lines [][]string) {
	seen := map[string]bool{}
	for _, name := range presets.Names() {
		s, err := presets.Load(name)
		if err != nil {
			t.Fatal(err)
		}
		if seen[s.Study.Name()] || name == "gearbox" || name == "pump" {
			continue
		}
		seen[s.Study.Name()], lines = true, append(lines, []string{"solve", name})
		for _, f := range s.Fields() {
			for _, choice := range f.Choices {
				if f.Value() != model.Text(choice) && f.Item == 0 && !testing.Short() {
					lines = append(lines, []string{"solve", name, "--set", f.Key + "=" + choice})
				}
			}
		}
	}
	return lines
}

func TestExtremeNumbersGiveAnAnswerOrNameTheField(t *testing.T) {
	for _, line := range variants(t) {
		t.Run(strings.Join(line[1:], " "), func(t *testing.T) {
			t.Parallel()
			a := &app{Env: Env{Library: library.Local{}}}
			_, s, err := source{sets: line[min(3, len(line)):]}.load(a, line[1])
			if err != nil {
				t.Fatal(err)
			}
			for _, f := range s.Fields() {
				if f.Columns != nil && f.Value() != nil {
					f = f.Cell(0, 0)
				}
				if f.Item > 0 || !f.Numeric() && f.Kind != model.FactorField {
					continue
				}
				for _, x := range [...]model.Number{0, -1, 1e-300, 1e300} {
					checkExtreme(t, append(line[:len(line):len(line)], "--set", f.Key+"="+x.String()), f.Key)
				}
			}
		})
	}
}

func checkExtreme(t *testing.T, args []string, key string) {
	o := run(t, "", args...)
	if o.status == 0 {
		o.stdout += succeed(t, append(args, "--format", "json")...)
	}
	name := strings.TrimRight(key, ".0123456789") // a cell's fault is its row's
	if strings.HasSuffix(name, ".share") {        // and a share's is that of the shares together
		name = "share"
	}
	for _, sign := range [...]string{"NaN", "Inf", "fault of its own"} {
		if strings.Contains(o.stdout+o.stderr, sign) {
			t.Fatalf("%v shows %s: %s", args, sign, o.stderr)
		}
	}
	if o.status == 1 && strings.Contains(o.stderr, ": this is missing") { // a choice may call for another field
		return
	}
	if o.status != 0 && (o.status != 1 || !strings.Contains(o.stderr, name)) {
		t.Fatalf("%v: exit %d: %s", args, o.status, o.stderr)
	}
}
