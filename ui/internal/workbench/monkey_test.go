package workbench

import (
	"context"
	"math/rand/v2"
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"

	"overhaul/presets"
	"overhaul/ui/internal/plot"
	"overhaul/ui/internal/study"
)

var (
	monkeyKeys = strings.Fields(`up down down down down left right right enter enter enter esc esc tab tab backspace home end pgup pgdown
		H L N C + - = 0 1 2 3 4 5 6 7 8 9 . , % [ ] v f p u u r x X a d w W m M i ?`)
	monkeyPastes = []string{"", "1e300", "-0", "0,5", "1.200", "1e-12", "1e15", "40%", "[1, 2]", "2i/(", "泵 e\u0301 🙂", "\x1b[2J\a\u202e", "a\tb\n1\t2\r\n", strings.Repeat("x", 400)}
)

// smallestOfEachStudy picks the presets that solve quickest, so that the edits are many.
func smallestOfEachStudy(t *testing.T) map[string]string {
	names, sizes := map[string]string{}, map[string]int{}
	for _, name := range presets.Names() {
		s, err := presets.Load(name)
		if err != nil {
			t.Fatal(err)
		}
		if kind, size := s.Study.Name(), len(s.Encode()); names[kind] == "" || size < sizes[kind] {
			names[kind], sizes[kind] = name, size
		}
	}
	return names
}

func TestRandomKeysPastesAndResizesBreakNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	rounds := 12
	if testing.Short() {
		rounds = 1
	}
	for _, name := range smallestOfEachStudy(t) {
		for seed := range uint64(rounds) {
			monkey(t, name, seed)
		}
	}
}

func monkey(t *testing.T, name string, seed uint64) {
	d, rng := drive(t, name), rand.New(rand.NewPCG(seed, 9))
	defer func() {
		if t.Failed() {
			t.Logf("%s, seed %d:\n%s", name, seed, d.desk.scenario.Encode())
		}
	}()
	d.Look = plot.Look{ASCII: seed%3 == 1, Mono: seed%3 == 2}
	for range 250 {
		switch roll := rng.IntN(100); {
		case roll < 2:
			d.send(tea.WindowSizeMsg{Width: 1 + rng.IntN(300), Height: 1 + rng.IntN(100)})
		case roll < 5:
			d.send(tea.WindowSizeMsg{Width: 1 + rng.IntN(90), Height: 1 + rng.IntN(26)})
		case roll < 10:
			d.send(tea.PasteMsg{Content: monkeyPastes[rng.IntN(len(monkeyPastes))]})
		case roll < 12:
			d.send(tea.MouseClickMsg{X: rng.IntN(d.width), Y: rng.IntN(d.height)})
		default:
			d.send(keyPress(monkeyKeys[rng.IntN(len(monkeyKeys))]))
		}
		if d.desk.lens == nil && rng.IntN(4) == 0 {
			d.idle()
		}
		d.drain().checkFrame()
	}
	for range 6 {
		d.send(keyPress("esc"))
	}
	d.idle().checkFrame()

	_, err := study.Solve(context.Background(), d.desk.scenario, study.Watch{})
	if shown := d.desk.board.report; (err != nil) != (d.desk.fault != nil) || err == nil && !shown.Inputs.Equal(d.desk.scenario) {
		t.Fatalf("the result is not that of the inputs (%v, %v):\n%s", err, d.desk.fault, d.screen())
	}
}

// drain delivers the events that are ready, and waits for none.
func (d *driver) drain() *driver {
	for len(d.events) > 0 {
		d.pending--
		d.send(<-d.events)
	}
	return d
}
