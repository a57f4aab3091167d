// Package doctest lets a test keep a generated part of the docs current.
package doctest

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// Root returns the project's top folder.
func Root(t testing.TB) string {
	folder, err := os.Getwd()
	for ; err == nil && folder != filepath.Dir(folder); folder = filepath.Dir(folder) {
		_, missing := os.Stat(filepath.Join(folder, "go.mod"))
		if missing == nil {
			return folder
		}
	}
	t.Fatalf("no go.mod above the test: %v", err)
	return ""
}

// Section checks the text between <!-- name --> and <!-- /name --> in a file. With UPDATE_DOCS set, it
// writes the text there instead.
func Section(t testing.TB, file, name, want string) {
	t.Helper()
	path, opening, closing := filepath.Join(Root(t), file), "<!-- "+name+" -->\n", "<!-- /"+name+" -->"
	data, err := os.ReadFile(path)
	before, rest, _ := strings.Cut(strings.ReplaceAll(string(data), "\r\n", "\n"), opening)
	got, after, found := strings.Cut(rest, closing)
	switch {
	case !found:
		t.Fatalf("%s has no section %q: %v", file, name, err)
	case got == want:
	case os.Getenv("UPDATE_DOCS") == "":
		t.Errorf("%s is out of date; run UPDATE_DOCS=1 go test ./...", file)
	default:
		err := os.WriteFile(path, []byte(before+opening+want+closing+after), 0o666)
		if err != nil {
			t.Fatal(err)
		}
	}
}
