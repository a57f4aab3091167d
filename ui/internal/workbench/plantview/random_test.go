package plantview_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"testing"

	"overhaul/ui/internal/workbench/plantview"
	"overhaul/ui/internal/workbench/screen"
)

func TestRandomKeysBreakNoPlant(t *testing.T) {
	for seed := range uint64(4) {
		if testing.Short() && seed > 0 {
			break
		}
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			d := inDemo(t, seed%4 == 3)
			list := d.Common.Top().(*plantview.ListScreen)
			keys := func() string {
				const own = "enter enter a a A C R d y o F f p r n i c m M"
				if d.Common.Top() == screen.Screen(list) {
					return own + " /" // elsewhere it could start the name of a file outside the test's folder
				}
				return own
			}
			d.Wander(seed, keys, func() { d.Idle().Keys("esc P") })
			if !slices.Contains(d.Common.Screens(), screen.Screen(list)) {
				return
			}
			shown := jobs(t, list)
			list.Refresh()
			d.Resize(80, 24)
			if shown != jobs(t, list) {
				t.Errorf("the plan is not that of the records:\n%s\n%s", shown, jobs(t, list))
			}
		})
	}
}

func jobs(t *testing.T, list *plantview.ListScreen) string {
	var result struct {
		Assets []struct{ Asset, Job, Reason string }
	}
	text, err := list.Planned().Report(nil).Result()
	err = errors.Join(list.Fault, err, json.Unmarshal(text, &result))
	if err != nil {
		t.Fatal(err)
	}
	return fmt.Sprint(result)
}
