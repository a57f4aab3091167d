// Package endtoend tests the project as a whole: the real binary, the docs and the release.
package endtoend

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"sync"
	"testing"

	_ "overhaul/ui" // so that a change to the product runs these tests again
)

var binaryFolder string

// TestMain runs the tests from the project's top folder.
func TestMain(m *testing.M) {
	err := os.Chdir("../../..")
	if err == nil {
		binaryFolder, err = os.MkdirTemp("", "overhaul")
	}
	if err == nil {
		err = os.Chmod(binaryFolder, 0o755) // one test runs the binary as another user
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	defer os.RemoveAll(binaryFolder)
	m.Run()
}

var buildOnce = sync.OnceValues(func() ([]byte, error) {
	return exec.Command("go", "build", "-buildvcs=false", "-o", binaryFolder+string(filepath.Separator), ".").CombinedOutput()
})

// build returns the path of the binary.
func build(t testing.TB) string {
	t.Helper()
	if out, err := buildOnce(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	return filepath.Join(binaryFolder, "overhaul")
}
