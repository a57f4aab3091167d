package cli

import (
	"strings"
	"testing"

	"overhaul/ui/internal/library"
)

func TestTheFlagsForPlotsAndCSVWorkHereAndForAVisitor(t *testing.T) {
	getenv := func(name string) string { return map[string]string{"LANG": "C.UTF-8"}[name] }
	for _, c := range []struct {
		flags  string
		status int
		want   string
	}{
		{"", 0, "━●━"},
		{"--format md", 0, "━●━"},
		{"--plot braille", 0, "⣀"},
		{"--plot ascii", 0, "*O*"},
		{"--plot lines --ascii", 0, "*O*"},
		{"--plot dots", 2, "it takes lines, braille, ascii"},
		{"--csv-bom", 0, "\ufeffcycle,"},
		{"--format csv --csv-separator semicolon", 0, ";38,0"},
		{"--csv-separator colon", 2, "it takes comma, semicolon, tab"},
		{"--format json --csv-bom", 2, "are for CSV, and the format is json"},
	} {
		for _, confined := range []bool{false, true} {
			var out strings.Builder
			env := Env{Stdout: &out, Stderr: &out, Getenv: getenv, Library: library.Local{}, Confined: confined}
			status := Run(t.Context(), env, strings.Fields("solve coupler "+c.flags))
			if status != c.status || !strings.Contains(out.String(), c.want) {
				t.Errorf("%s: exit %d, and no %q in\n%s", c.flags, status, c.want, &out)
			}
		}
	}
}
