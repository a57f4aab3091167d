package workbenchtest

import (
	"math/rand/v2"
	"strings"

	tea "charm.land/bubbletea/v2"

	"overhaul/ui/internal/plot"
)

var awkwardPastes = []string{
	"", "1e300", "-0", "0,5", "1.200", "1e-12", "1e15", "40%", "[1, 2]", "2i/(",
	"泵 e\u0301 🙂", "\x1b[2J\a\u202e", "a\tb\n1\t2\r\n", strings.Repeat("x", 400),
}

var extremeSizes = []tea.WindowSizeMsg{
	{Width: 1, Height: 1}, {Width: 300, Height: 100}, {Width: 300, Height: 1}, {Width: 1, Height: 100},
}

// Replay prepares a test of random events, and returns the source of all its choices. From here on a
// command runs only in Step or Idle, one at a time and in order, so the seed alone decides what happens.
func (d *Driver) Replay(seed uint64) *rand.Rand {
	d.Idle()
	d.serial = true
	d.Common.Look = plot.Look{ASCII: seed%3 == 1, Mono: seed%3 == 2}
	return rand.New(rand.NewPCG(seed, 9))
}

// SendRandom sends one of some keys or, less often, a resize, a paste or a click. It waits for nothing.
func (d *Driver) SendRandom(rng *rand.Rand, keys []string) {
	roll := rng.IntN(100)
	switch {
	case roll < 1:
		d.Send(extremeSizes[rng.IntN(len(extremeSizes))])
	case roll < 3:
		d.Send(tea.WindowSizeMsg{Width: 1 + rng.IntN(300), Height: 1 + rng.IntN(100)})
	case roll < 8:
		d.Send(tea.WindowSizeMsg{Width: 1 + rng.IntN(90), Height: 1 + rng.IntN(26)})
	case roll < 13:
		d.Send(tea.PasteMsg{Content: awkwardPastes[rng.IntN(len(awkwardPastes))]})
	case roll < 16:
		d.Send(tea.MouseClickMsg{X: rng.IntN(d.Common.Width), Y: rng.IntN(d.Common.Height)})
	default:
		d.Send(KeyPress(keys[rng.IntN(len(keys))]))
	}
}

// Wander sends random events to a screen that shows a report, and checks every frame. It calls keys for
// the screen's own keys, and reopen whenever the events lead back to the main screen.
func (d *Driver) Wander(seed uint64, keys func() string, reopen func()) {
	const reportKeys = " up down down left right enter enter enter esc tab backspace home end pgup pgdown" +
		" 1 2 3 4 5 6 [ ] v e ?"
	rng := d.Replay(seed)
	for range 300 {
		if len(d.Common.Screens()) == 1 {
			reopen()
		}
		d.SendRandom(rng, strings.Fields(keys()+reportKeys))
		if rng.IntN(3) > 0 {
			d.Idle()
		}
		d.CheckFrame()
	}
	d.Idle().CheckFrame()
}
