package plant

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"overhaul/engine/plan"
	"overhaul/model"
	"overhaul/model/records"
)

var eventLines = regexp.MustCompile(`UID:(\w+)-overhaul\r\nDTSTAMP:\w+\r\nSEQUENCE:(\d+)`)

// exportedEvents returns the UID and the SEQUENCE of each event.
func exportedEvents(t *testing.T, file records.File, now time.Time, windows ...plan.Window) (uids []string, sequences string) {
	o := plan.Defaults(now)
	o.Windows = windows
	about := must(file.Plant(t.Context()))
	p := must(Site{Title: about.Title, Now: now.In(about.Zone)}.Plan(t.Context(), file, records.Selection{}, o))
	for _, event := range eventLines.FindAllStringSubmatch(string(must(p.Calendar(t.Context()))), -1) {
		uids = append(uids, event[1])
		sequences += event[2]
	}
	return uids, sequences
}

func TestEventsThatTheFirstReleaseExportedKeepTheirUID(t *testing.T) {
	released := []string{"424ce4a59bb410aeae78d90da4e8f637", "506f2c808f1140d8e7f2a3f6b606b2b3"} // from its own output
	now := time.Date(2025, 1, 1, 0, 0, 0, 0, time.UTC)
	original := must(os.ReadFile("../../../model/records/testdata/schema1.db"))
	for _, steps := range []string{"read", "export", "rename read", "rename export", "export rename export rename read"} {
		path := filepath.Join(t.TempDir(), "old.db")
		must(0, os.WriteFile(path, original, 0o666))
		for n, step := range strings.Fields(steps) {
			file := records.File{Path: path, ReadOnly: step == "read"}
			if step == "rename" {
				must(0, file.SetPlant(t.Context(), records.Plant{Title: strings.Repeat("Works ", n+1)}))
				continue
			}
			uids, _ := exportedEvents(t, file, now)
			if !slices.Contains(uids, released[0]) || !slices.Contains(uids, released[1]) {
				t.Errorf("%s: got %v", steps, uids)
			}
		}
		if steps == "read" && !slices.Equal(must(os.ReadFile(path)), original) {
			t.Error("a read-only file was changed")
		}
	}
}

func TestEventsKeepTheirUIDAndCountTheirMoves(t *testing.T) {
	file := holding(t, "asset,class,type,start\nA,pump,install,2025-01-01\n")
	must(0, file.Attach(t.Context(), records.Attachment{Class: "pump", Scenario: must(model.Decode([]byte(ageScenario)))}))
	must(0, file.SetPlant(t.Context(), records.Plant{Title: "Mill"}))
	first, _ := exportedEvents(t, records.File{Path: file.Path, ReadOnly: true}, site.Now)
	must(0, file.SetPlant(t.Context(), records.Plant{Title: "Works"}))
	expect := func(what, want string, windows ...plan.Window) {
		uids, sequences := exportedEvents(t, file, site.Now, windows...)
		if !slices.Equal(uids, first) || sequences != want {
			t.Errorf("%s: got %v with %s; want %v with %s", what, uids, sequences, first, want)
		}
	}
	expect("renamed", "100")
	expect("again", "100")
	expect("moved", "211", plan.Window{Start: site.after(24 * 56), End: site.after(24 * 57), Hours: 8})

	done := site.after(24 * 54)
	must(file.AddOrder(t.Context(), "A", records.Order{Type: records.Replacement, Start: done}))
	uids, sequences := exportedEvents(t, file, done)
	if len(uids) != 2 || !slices.Equal(uids, first[1:]) || sequences != "22" {
		t.Errorf("after the first job was logged: got %v with %s, from %v", uids, sequences, first)
	}
}
