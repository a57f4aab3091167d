//go:build unix

package endtoend

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

var (
	shellBlock   = regexp.MustCompile("(?s)```sh\n(.*?)```(?:\n\n```text\n(.*?)```)?") // with the output that is quoted under it
	goCommand    = regexp.MustCompile(`(?m)^go (run|test|install) .*$`)
	tableCommand = regexp.MustCompile("\\| `(overhaul [^`]*)` \\|")
)

func pages(t *testing.T) map[string]string {
	names, _ := filepath.Glob("docs/*.md")
	texts := map[string]string{}
	for _, name := range append(names, "README.md") {
		text, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		texts[name] = string(text)
	}
	return texts
}

// Each page's shell blocks run in order, in an empty folder. The go commands are left to CI, which is
// how this test came to run.
func TestEveryCommandInTheDocsRuns(t *testing.T) {
	if testing.Short() {
		t.Skip("the binary is the same with the race detector")
	}
	path := "PATH=" + filepath.Dir(build(t)) + string(os.PathListSeparator) + os.Getenv("PATH")
	for name, text := range pages(t) {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			var script strings.Builder
			blocks := shellBlock.FindAllStringSubmatch(text, -1)
			for _, block := range blocks {
				script.WriteString(goCommand.ReplaceAllString(block[1], "") + "echo " + endOfBlock + "\n")
			}
			if name == "README.md" {
				for _, cell := range tableCommand.FindAllStringSubmatch(text, -1) {
					script.WriteString(cell[1] + "\n")
				}
			}
			shell, home := exec.CommandContext(t.Context(), "sh", "-exc", script.String()), t.TempDir()
			var printed, trace strings.Builder
			shell.Stdout = &printed
			shell.Dir, shell.Env, shell.Stderr = home, []string{path, "HOME=" + home, "LANG=C.UTF-8"}, &trace
			if err := shell.Run(); err != nil {
				t.Fatalf("%v\n%s", err, &trace)
			}
			for i, output := range strings.Split(printed.String(), endOfBlock)[:len(blocks)] {
				checkQuote(t, blocks[i][2], output)
			}
		})
	}
}

const endOfBlock = "END-OF-BLOCK"

// checkQuote looks for each quoted line in what was printed, however that was wrapped. An ellipsis stands for any text.
func checkQuote(t *testing.T, quoted, printed string) {
	t.Helper()
	flat := strings.Join(strings.Fields(printed), " ")
	for line := range strings.Lines(quoted) {
		for part := range strings.SplitSeq(line, "…") {
			if !strings.Contains(flat, strings.Join(strings.Fields(part), " ")) {
				t.Errorf("the page quotes:\n%sbut the commands print:\n%.900s", line, printed)
				return
			}
		}
	}
}

func TestTheREADMEListsEveryPage(t *testing.T) {
	all := pages(t)
	for name := range all {
		if name != "README.md" && !strings.Contains(all["README.md"], "("+name+")") {
			t.Errorf("the README does not list %s", name)
		}
	}
}
