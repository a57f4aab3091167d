//go:build unix

package endtoend

import (
	"crypto/sha256"
	"debug/elf"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

func TestTheArchiveUnpackedElsewhereSolvesAPreset(t *testing.T) {
	if testing.Short() {
		t.Skip("it compiles everything again")
	}
	dist, elsewhere := t.TempDir(), t.TempDir()
	release := exec.Command(".ci/release", "v9.8.7", runtime.GOOS+"/"+runtime.GOARCH)
	release.Env = append(os.Environ(), "DIST="+dist)
	if out, err := release.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	name := "overhaul-v9.8.7-" + runtime.GOOS + "-" + runtime.GOARCH
	archive, _ := os.ReadFile(filepath.Join(dist, name+".tar.gz"))
	if sums, _ := os.ReadFile(filepath.Join(dist, "SHA256SUMS")); string(sums) != fmt.Sprintf("%x  %s.tar.gz\n", sha256.Sum256(archive), name) {
		t.Errorf("the checksums are %q", sums)
	}
	if out, err := exec.Command("tar", "-xzf", filepath.Join(dist, name+".tar.gz"), "-C", elsewhere).CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	binary := filepath.Join(elsewhere, name, "overhaul")
	for args, want := range map[string]string{"--version": "overhaul v9.8.7\n", "solve coupler": "38.02"} {
		command := exec.Command(binary, strings.Fields(args)...)
		command.Dir, command.Env = elsewhere, []string{}
		if out, err := command.CombinedOutput(); err != nil || !strings.Contains(string(out), want) {
			t.Errorf("%s: %v\n%s", args, err, out)
		}
	}
	if file, err := elf.Open(binary); err == nil {
		defer file.Close()
		if file.Section(".interp") != nil {
			t.Error("the binary is not static")
		}
	}
}
