package workbench

import (
	"encoding/json"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"

	"overhaul/presets"
	"overhaul/ui/internal/plot"
)

// rummage sends random events, and calls reopen whenever they lead back to the main screen.
func (d *driver) rummage(seed uint64, keys string, reopen func()) {
	rng, names := rand.New(rand.NewPCG(seed, 7)), strings.Fields(keys+" up down down left right enter enter enter esc tab backspace home end pgup pgdown 1 2 3 4 5 6 [ ] v e ?")
	d.Look = plot.Look{ASCII: seed%3 == 1, Mono: seed%3 == 2}
	for range 300 {
		if d.top() == screen(d.desk) {
			reopen()
		}
		_, listing := d.top().(*plantScreen)
		switch roll := rng.IntN(100); {
		case roll < 2:
			d.send([]tea.WindowSizeMsg{{Width: 1, Height: 1}, {Width: 300, Height: 100}, {Width: 300, Height: 1}, {Width: 1, Height: 100}}[rng.IntN(4)])
		case roll < 5:
			d.send(tea.WindowSizeMsg{Width: 1 + rng.IntN(300), Height: 1 + rng.IntN(100)})
		case roll < 12:
			d.send(tea.WindowSizeMsg{Width: 1 + rng.IntN(90), Height: 1 + rng.IntN(26)})
		case roll < 16:
			d.send(tea.PasteMsg{Content: monkeyPastes[rng.IntN(len(monkeyPastes))]})
		case roll < 19:
			d.send(tea.MouseClickMsg{X: rng.IntN(d.width), Y: rng.IntN(d.height)})
		case roll < 21 && listing: // elsewhere it could start the name of a file outside the test's folder
			d.send(keyPress("/"))
		default:
			d.send(keyPress(names[rng.IntN(len(names))]))
		}
		if rng.IntN(3) > 0 {
			d.idle()
		}
		d.drain().checkFrame()
	}
	d.idle().checkFrame()
}

func TestRandomKeysBreakNoFit(t *testing.T) {
	tables := map[string][]byte{"thin": []byte("time\n5\n9\n"), "bad": []byte("tempo;x\n1.234;泵\n2.346;b\n")}
	for _, name := range []string{"bearings", "pumps", "seals", "welds"} {
		tables[name], _ = presets.Table(name)
	}
	for name, data := range tables {
		if testing.Short() && name != "bearings" {
			continue
		}
		t.Run(name, func(t *testing.T) {
			d := openFit(t, data)
			d.rummage(uint64(len(data)), "R n d", func() { d.idle().keys("esc o").write("records.csv").keys("enter") })
		})
	}
}

func TestRandomKeysBreakNoPlant(t *testing.T) {
	for seed := range uint64(4) {
		if testing.Short() && seed > 0 {
			break
		}
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			d := inDemo(t, seed%4 == 3)
			d.rummage(seed, "enter enter a a A C R d y o F f p r n i c m M", func() { d.idle().keys("esc P") })

			s := d.plant.(*plantScreen)
			if !slices.Contains(d.screens, screen(s)) {
				return
			}
			jobs := func() string {
				var r struct {
					Assets []struct{ Asset, Job, Reason string }
				}
				text, err := s.planned.Report(nil).Result()
				if err := errors.Join(s.fault, err, json.Unmarshal(text, &r)); err != nil {
					t.Fatal(err)
				}
				return fmt.Sprint(r)
			}
			shown := jobs()
			s.refresh()
			d.resize(80, 24)
			if shown != jobs() {
				t.Errorf("the plan is not that of the records:\n%s\n%s", shown, jobs())
			}
		})
	}
}
