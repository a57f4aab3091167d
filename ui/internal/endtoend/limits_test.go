//go:build linux

package endtoend

import (
	"archive/zip"
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// bomb returns a small workbook whose one sheet unpacks to 300 MB.
func bomb(t *testing.T) string {
	var file bytes.Buffer
	archive := zip.NewWriter(&file)
	for name, text := range map[string]string{
		"xl/workbook.xml":            `<workbook xmlns:r="r"><sheets><sheet name="a" sheetId="1" r:id="r1"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="r1" Type="/worksheet" Target="worksheets/sheet1.xml"/></Relationships>`,
		"xl/worksheets/sheet1.xml":   `<worksheet><sheetData><row><c t="inlineStr"><is><t>`,
	} {
		part, _ := archive.Create(name)
		part.Write([]byte(text))
		for filler, i := bytes.Repeat([]byte("x"), 1<<20), 0; i < 300 && strings.Contains(text, "sheetData"); i++ {
			part.Write(filler)
		}
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return file.String()
}

// Each run may use 1.2 GB of memory and 20 s of a core, or the system kills it.
func TestWhatIsTooLargeIsRefusedByName(t *testing.T) {
	if testing.Short() {
		t.Skip("the binary is the same with the race detector")
	}
	binary, folder := build(t), t.TempDir()
	var states, components strings.Builder
	for i := range 10_001 {
		fmt.Fprintf(&components, "[[component]]\nname = 'p%d'\nlife = 5\ncost = 1\npreventive_time = 1\nrepair_time = 1\n", i)
	}
	for i := range 1001 {
		fmt.Fprintf(&states, "s%d,", i)
	}
	for name, text := range map[string]string{
		"long.toml":  strings.Repeat("# filler\n", 4<<20),
		"deep.toml":  "format = 1\nstudy = 'sequential'\ntitle = " + strings.Repeat("[", 5<<20),
		"line.toml":  "format = 1\nstudy = 'shutdown'\n[process]\ndowntime_cost = 1\n" + components.String(),
		"wide.POMDP": "discount: 0.9\nvalues: cost\nstates: 2000000000\nactions: 2\nobservations: 2\nT: * uniform\n",
		"rows.csv":   "time\n" + strings.Repeat("1\n", 5_000_001),
		"fleet.csv":  "cost.failure\n" + strings.Repeat("9\n", 1_000_001),
		"wide.csv":   strings.Repeat("a,", 20_000) + "a\n" + strings.Repeat("1,", 20_000) + "1\n",
		"bomb.xlsx":  bomb(t),
	} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	for args, limit := range map[string]string{
		"solve /dev/zero":  "256 MB",
		"solve long.toml":  "32 MB",
		"solve deep.toml":  "line 3",
		"solve line.toml":  "10000",
		"solve wide.POMDP": "1000",
		"solve coupler --set repair.age_factor=" + strings.Repeat("i+", 300) + "i":             "500",
		"solve coupler --set policy.max_cycles=1000000000":                                     "500",
		"solve three-state --set condition.horizon=1000000000":                                 "10000",
		"solve three-state --set condition.states=" + strings.TrimSuffix(states.String(), ","): "1000",
		"uncertainty coupler --draws 1000000000":                                               "1000000",
		"simulate coupler --runs 1000000000":                                                   "10000000",
		"sweep coupler --vary cost.replacement=0:1e15:1":                                       "10000",
		"solve bearing --each fleet.csv":                                                       "1000000",
		"fit rows.csv":                                                                         "5 million rows",
		"fit wide.csv":                                                                         "16384",
		"fit bomb.xlsx":                                                                        "256 MB",
	} {
		run := exec.Command("sh", append([]string{"-c", `ulimit -d 1200000 && ulimit -t 20 && exec "$0" "$@"`, binary}, strings.Fields(args)...)...)
		run.Dir = folder
		out, _ := run.CombinedOutput()
		if run.ProcessState.ExitCode() != 1 || !strings.Contains(strings.ReplaceAll(string(out), ",", ""), limit) {
			t.Errorf("%.60s: %v: %.300s", args, run.ProcessState, out)
		}
	}
}
