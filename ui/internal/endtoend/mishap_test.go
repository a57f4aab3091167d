//go:build unix

package endtoend

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"
)

func TestEditsOutliveAHangUpAndAKill(t *testing.T) {
	binary := build(t)
	for name, end := range map[string]func(term *terminal, home string){
		"a signal to hang up": func(term *terminal, _ string) { term.process.Process.Signal(syscall.SIGHUP) },
		"a signal to end":     func(term *terminal, _ string) { term.process.Process.Signal(syscall.SIGTERM) },
		"ctrl+c twice":        func(term *terminal, _ string) { term.line.WriteString("\x03\x03") },
		"a kill": func(term *terminal, home string) {
			for deadline := time.Now().Add(time.Minute); time.Now().Before(deadline); time.Sleep(50 * time.Millisecond) {
				if kept, _ := filepath.Glob(filepath.Join(home, ".local/state/overhaul/unsaved/*.json")); len(kept) > 0 {
					break
				}
			}
			term.process.Process.Kill()
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			home := t.TempDir()
			term := startIn(t, home, exec.Command(binary), 80, 24)
			term.expect("", "Cost 38.02 per day")
			term.expect("jjjj\r14\r", "Cost 48.02 per day")
			term.expect("", "bench*")
			end(term, home)
			term.until("the end", nil)
			term.process.Wait()

			term = startIn(t, home, exec.Command(binary, "three-state"), 80, 24)
			term.expect("", "Unsaved edits to coupler were kept")
			term.expect("o\rr", "Cost 48.02 per day")
			term.expect("smine\r", "Saved mine.toml")
			term.line.WriteString("q")
			term.ends()
			if left, _ := filepath.Glob(filepath.Join(home, ".local/state/overhaul/unsaved/*")); len(left) > 0 {
				t.Errorf("saved edits are still kept: %v", left)
			}
		})
	}
}

// cramped returns a command that can write no byte to any file, as on a full disk.
func cramped(binary string, args ...string) *exec.Cmd {
	return exec.Command("/bin/sh", append([]string{"-c", `ulimit -f 0 && exec "$@"`, "sh", binary}, args...)...)
}

// onlyFile checks that a folder holds one file, as it was.
func onlyFile(t *testing.T, folder, name, text string) {
	t.Helper()
	files, _ := os.ReadDir(folder)
	if data, _ := os.ReadFile(filepath.Join(folder, name)); len(files) != 1 || string(data) != text {
		t.Errorf("%v holds %q", files, data)
	}
}

func fails(t *testing.T, command *exec.Cmd, says string) {
	t.Helper()
	var stderr strings.Builder
	command.Stderr = &stderr
	if err := command.Run(); command.ProcessState.ExitCode() != 1 || !strings.Contains(stderr.String(), says) {
		t.Errorf("%v: %s", err, &stderr)
	}
}

func TestAFullDiskLosesNothing(t *testing.T) {
	binary, folder := build(t), t.TempDir()
	scenario, _ := exec.Command(binary, "presets", "coupler").Output()
	os.WriteFile(filepath.Join(folder, "mine.toml"), scenario, 0o600)
	command := cramped(binary, "solve", "coupler", "--output", "mine.toml")
	command.Dir = folder
	fails(t, command, "cannot write mine.toml: file too large")

	term := startIn(t, t.TempDir(), cramped(binary, filepath.Join(folder, "mine.toml")), 200, 50)
	term.expect("", "Cost 38.02 per day")
	term.expect("jjjj\r14\rs", "file too large")
	term.expect("\x1b", "q quit")
	term.expect("", "Cost 48.02 per day")
	term.expect("\x03\x03", "cannot keep the unsaved edits")
	onlyFile(t, folder, "mine.toml", string(scenario))

	if full, err := os.OpenFile("/dev/full", os.O_WRONLY, 0); err == nil {
		defer full.Close()
		command = exec.Command(binary, "solve", "coupler")
		command.Stdout = full
		fails(t, command, "cannot write to standard output: no space left on device")
	}
}

func TestAReadOnlyFolderLosesNothing(t *testing.T) {
	binary, folder := build(t), t.TempDir()
	os.WriteFile(filepath.Join(folder, "out.txt"), []byte("old"), 0o666)
	os.Chmod(folder, 0o555)
	defer os.Chmod(folder, 0o755)
	command := exec.Command(binary, "solve", "coupler", "--output", "out.txt")
	command.Dir = folder
	if os.Getuid() == 0 { // to whom nothing is read-only
		const nobody = 65534
		os.Chmod(filepath.Dir(folder), 0o755)
		command.SysProcAttr = &syscall.SysProcAttr{Credential: &syscall.Credential{Uid: nobody, Gid: nobody}}
	}
	fails(t, command, "cannot write out.txt: permission denied")
	onlyFile(t, folder, "out.txt", "old")
}

func TestAClosedPipeEndsQuietly(t *testing.T) {
	reader, writer, _ := os.Pipe()
	reader.Close()
	defer writer.Close()
	var stderr strings.Builder
	command := exec.Command(build(t), "solve", "coupler")
	command.Stdout, command.Stderr = writer, &stderr
	command.Run()
	if status := command.ProcessState.Sys().(syscall.WaitStatus); status.Signal() != syscall.SIGPIPE || stderr.Len() > 0 {
		t.Errorf("%v: %s", command.ProcessState, &stderr)
	}
}
