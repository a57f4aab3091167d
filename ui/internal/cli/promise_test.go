package cli

import (
	"bytes"
	"encoding/json"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"overhaul/model"
)

// The files were written by the first release, with every key spelt out.
func TestFormat1FilesOpenWhole(t *testing.T) {
	names, _ := filepath.Glob("testdata/format1/*.toml")
	if len(names) < 5 {
		t.Fatalf("found only %v", names)
	}
	for _, name := range names {
		data, _ := os.ReadFile(name)
		s, err := model.Decode(data)
		if err != nil || !bytes.Equal(s.Encode(), data) {
			t.Errorf("%s does not save as it was opened: %v", name, err)
		}
		succeed(t, "solve", name, "--format", "json")
	}
}

// contract is a set of lines, one for each name that a script may rely on.
type contract map[string]bool

func (c contract) addCommand(command *cobra.Command) {
	c["command "+command.CommandPath()] = true
	command.LocalFlags().VisitAll(func(f *pflag.Flag) { c["flag "+command.CommandPath()+" --"+f.Name] = true })
	for _, child := range command.Commands() {
		c.addCommand(child)
	}
}

func (c contract) addMembers(path string, value json.RawMessage) {
	var members map[string]json.RawMessage
	var items []json.RawMessage
	if json.Unmarshal(value, &members) == nil && members != nil {
		for name, member := range members {
			c[path+"."+name] = true
			c.addMembers(path+"."+name, member)
		}
	} else if json.Unmarshal(value, &items) == nil && len(items) > 0 {
		c.addMembers(path+"[]", items[0])
	}
}

func TestNothingReleasedHasGone(t *testing.T) {
	const file = "testdata/contract.txt"
	now := contract{}
	folder := t.TempDir()
	now.addCommand((&app{}).root())
	for _, study := range model.Studies() {
		for _, f := range fieldsOf(t, study) {
			now["key "+study+" "+position.ReplaceAllString(f.Key, ".*.")] = true
		}
	}
	for _, table := range []string{"bearings", "pumps"} {
		err := os.WriteFile(filepath.Join(folder, table+".csv"), []byte(succeed(t, "examples", table)), 0o600)
		if err != nil {
			t.Fatal(err)
		}
	}
	for _, line := range []string{
		"solve coupler-present", "solve breaker", "solve three-state --set condition.history=L",
		"solve hydraulic-press", "solve twin-pumps",
		"sweep three-state --vary action.2.cost.3=400:4000:3600",
		"uncertainty coupler --draws 20", "simulate coupler --runs 200",
		"fit TMP/bearings.csv", "fit TMP/pumps.csv",
		"records summary --demo --as-of 2026-06-01", "plan --demo --as-of 2026-06-01",
	} {
		args := strings.Fields(line)
		args[1] = strings.Replace(args[1], "TMP", folder, 1)
		now.addMembers("json "+line+": result", result[json.RawMessage](t, args...))
	}
	released, _ := os.ReadFile(file)
	for line := range strings.Lines(string(released)) {
		line = strings.TrimSpace(line)
		if !now[line] {
			t.Errorf("gone: %s", line)
		}
	}
	if os.Getenv("UPDATE_CONTRACT") != "" && !t.Failed() {
		err := os.WriteFile(file, []byte(strings.Join(slices.Sorted(maps.Keys(now)), "\n")+"\n"), 0o666)
		if err != nil {
			t.Fatal(err)
		}
	} else if len(released) == 0 {
		t.Errorf("%s is missing", file)
	}
}
