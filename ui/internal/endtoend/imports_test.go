package endtoend

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

func TestImportsRunOneWay(t *testing.T) {
	out, err := exec.Command("go", "list", "-buildvcs=false", "-f", `{{.ImportPath}} {{join .Imports " "}}`, "./...").Output()
	if err != nil {
		t.Fatal(err)
	}
	allowed := map[string][]string{
		"":        {"ui"},
		"ui":      {"ui", "engine", "model", "presets"},
		"engine":  {"engine", "model"},
		"presets": {"model"},
		"model":   {"model"},
	}
	layer := func(path string) string { return append(strings.Split(path, "/"), "")[1] }
	for line := range strings.Lines(string(out)) {
		paths := strings.Fields(line)
		from := layer(paths[0])
		if allowed[from] == nil {
			t.Errorf("%s is in no layer", paths[0])
		}
		for _, path := range paths[1:] {
			ours := strings.HasPrefix(path, "overhaul/")
			world := path == "os" || path == "net" || path == "database/sql" || strings.Contains(path, "charm")
			if ours && !slices.Contains(allowed[from], layer(path)) || from == "engine" && world {
				t.Errorf("%s imports %s", paths[0], path)
			}
		}
	}
}
