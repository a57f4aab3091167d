package fit

import (
	"math"
	"slices"
)

// Repair is what a repair is taken to do, where histories are read as lives.
type Repair int

// The two extremes of repair.
const (
	AsNew Repair = iota // perfect repair
	AsOld               // minimal repair
)

// Spells splits histories into the runs from one event to the next, as records for Lives. A PM leaves the
// unit as new, and censors the run before it. After a minimal repair the next run enters at the age of the
// failure. Of several events at one age, the first that is listed ends the run.
func Spells(histories []History, repair Repair) []Record {
	var spells []Record
	for _, h := range histories {
		events := slices.Clone(h.Events)
		slices.SortStableFunc(events, byTime)
		events = append(events, Event{Time: h.LastAge(), PM: true})
		renewed := 0.0
		previous := h.Start
		for _, e := range events {
			spell := Record{Entry: previous - renewed, Lower: e.Time - renewed, Upper: e.Time - renewed, Count: 1}
			if e.PM {
				spell.Upper = math.Inf(1)
			}
			if e.Time != previous { // Lives refuses one that lies before the start
				spells = append(spells, spell)
			}
			previous = e.Time
			if e.PM || repair == AsNew {
				renewed = e.Time
			}
		}
	}
	return spells
}
