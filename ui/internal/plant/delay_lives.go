package plant

import (
	"gonum.org/v1/gonum/stat"

	"overhaul/engine/inspection"
	"overhaul/model"
	"overhaul/model/records"
	"overhaul/ui/internal/report"
)

// inspectedLives are the assets' records as the delay-time model sees them, in running days.
type inspectedLives struct {
	histories []inspection.History
	costs     map[string][]float64 // those on record, by the key of a scenario
	untimed   int                  // findings and failures at the very time of a renewal, which tell nothing
	overruled int                  // clean inspections at the very time of a finding or a failure
}

// add splits an asset's timeline into lives. A finding ends a life. The next work of any type is taken as its
// repair; if a clean inspection comes first, the defect was mended on the spot.
func (l *inspectedLives) add(events []records.Event, running float64) {
	var current inspection.History
	var began float64 // in hours
	awaitsRepair := false
	age := func(hours float64) float64 { return (hours - began) / 24 }
	end := func(hours float64, ending inspection.Ending) {
		current.End = age(hours)
		current.Ending = ending
		l.keep(current)
		current = inspection.History{}
		began = hours
	}
	for i, e := range events {
		switch {
		case e.Type == records.Inspection && e.Defect:
			l.noteCost("cost.inspection", e.Cost)
			if !awaitsRepair && i > 0 {
				end(e.Hours, inspection.Found)
			}
			began = e.Hours
			awaitsRepair = true
			continue
		case e.Type == records.Inspection:
			l.noteCost("cost.inspection", e.Cost)
			last := len(current.Clean) - 1
			if age(e.Hours) > 0 && (last < 0 || current.Clean[last] < age(e.Hours)) {
				current.Clean = append(current.Clean, age(e.Hours))
			}
		case awaitsRepair:
			l.noteCost("cost.preventive", e.Cost)
			began = e.Hours
		case e.Type == records.CM:
			l.noteCost("cost.failure", e.Cost)
			if i > 0 {
				end(e.Hours, inspection.Failed)
			}
		default:
			end(e.Hours, inspection.CutShort)
		}
		awaitsRepair = false
	}
	if !awaitsRepair {
		end(running, inspection.CutShort)
	}
}

// keep adds a life, less what has no place in time.
func (l *inspectedLives) keep(h inspection.History) {
	seen := h.Ending != inspection.CutShort
	last := len(h.Clean) - 1
	if seen && last >= 0 && h.Clean[last] == h.End {
		h.Clean = h.Clean[:last]
		l.overruled++
	}
	if h.End > 0 {
		l.histories = append(l.histories, h)
	} else if seen {
		l.untimed++
	}
}

func (l *inspectedLives) noteCost(key string, cost records.Optional) {
	if cost.Known && cost.Value > 0 {
		l.costs[key] = append(l.costs[key], cost.Value)
	}
}

// meanCosts are the settings for those costs that the records give.
func (l *inspectedLives) meanCosts() (settings []model.Setting) {
	for key, costs := range l.costs {
		mean := report.Significant(stat.Mean(costs, nil), 4)
		settings = append(settings, model.Setting{Key: key, Value: model.Number(mean)})
	}
	return settings
}
