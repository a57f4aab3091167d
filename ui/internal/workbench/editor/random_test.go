package editor_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"overhaul/presets"
	"overhaul/ui/internal/study"
	"overhaul/ui/internal/workbench/workbenchtest"
)

var randomKeys = strings.Fields(`up down down down down left right right enter enter enter esc esc tab tab
	backspace home end pgup pgdown H L N C + - = 0 1 2 3 4 5 6 7 8 9 . , % [ ] v f p u u r x X a d w W m M i ?`)

// smallestOfEachStudy picks the presets that solve quickest, so that the edits are many.
func smallestOfEachStudy(t *testing.T) []string {
	names := map[string]string{}
	sizes := map[string]int{}
	for _, name := range presets.Names() {
		s, err := presets.Load(name)
		if err != nil {
			t.Fatal(err)
		}
		kind := s.Study.Name()
		size := len(s.Encode())
		if names[kind] == "" || size < sizes[kind] {
			names[kind] = name
			sizes[kind] = size
		}
	}
	return slices.Sorted(maps.Values(names))
}

// A failure replays alone, as in -run TestRandomKeysPastesAndResizesBreakNothing/coupler/3.
func TestRandomKeysPastesAndResizesBreakNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	seeds := uint64(12)
	if testing.Short() {
		seeds = 1
	}
	for _, name := range smallestOfEachStudy(t) {
		for seed := range seeds {
			t.Run(fmt.Sprint(name, "/", seed), func(t *testing.T) { playRandomly(t, name, seed) })
		}
	}
}

func TestTheSameSeedGivesTheSameFrames(t *testing.T) {
	t.Chdir(t.TempDir())
	if !slices.Equal(playRandomly(t, "coupler", 3), playRandomly(t, "coupler", 3)) {
		t.Error("the frames differ")
	}
}

// playRandomly sends random events to the main screen, checks each frame, and returns them all.
func playRandomly(t *testing.T, name string, seed uint64) (frames []string) {
	d := workbenchtest.Open(t, name)
	main := d.Editor()
	defer func() {
		if t.Failed() {
			t.Logf("the scenario:\n%s", main.Scenario().Encode())
		}
	}()
	rng := d.Replay(seed)
	for range 250 {
		d.SendRandom(rng, randomKeys)
		if rng.IntN(3) == 0 && !main.InToolMode() { // a tool may take seconds
			d.Idle()
		}
		frames = append(frames, d.CheckFrame().Screen())
	}
	for range 6 {
		d.Send(workbenchtest.KeyPress("esc"))
	}
	d.Idle().CheckFrame()

	_, err := study.Solve(t.Context(), main.Scenario(), study.Watch{})
	if (err != nil) != (main.Fault() != nil) || err == nil && !main.Results.Report.Inputs.Equal(main.Scenario()) {
		t.Fatalf("the result is not that of the inputs (%v, %v):\n%s", err, main.Fault(), d.Screen())
	}
	return frames
}
