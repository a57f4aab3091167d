package plant

import (
	"overhaul/engine/inspection"
	"overhaul/model/records"
	"overhaul/ui/internal/report"
)

// delayDigits is how many significant digits an inspection study keeps of a mean cost.
const delayDigits = 4

// inspectedLives returns the assets' records as the delay-time model sees them, in running days, and their costs.
func (s Site) inspectedLives(assets []*records.Asset) (lives inspection.Lives, costs recordedCosts) {
	costs = recordedCosts{}
	for _, a := range assets {
		events, running := a.Timeline(s.Now)
		log := report.ListOf(events, inspectionWork)
		repairsDefect := lives.Add(log, running/24)
		for i, e := range events {
			key := ""
			switch {
			case e.Type == records.Inspection:
				key = "cost.inspection"
			case repairsDefect[i]:
				key = "cost.preventive"
			case e.Type == records.CM:
				key = "cost.failure"
			}
			if key != "" && e.Cost.Value > 0 {
				costs[key] = append(costs[key], e.Cost.Value)
			}
		}
	}
	return lives, costs
}

func inspectionWork(e records.Event) inspection.Work {
	work := inspection.Work{Time: e.Hours / 24, Kind: inspection.OtherWork}
	switch {
	case e.Type == records.Inspection && e.Defect:
		work.Kind = inspection.Finding
	case e.Type == records.Inspection:
		work.Kind = inspection.CleanInspection
	case e.Type == records.CM:
		work.Kind = inspection.FailureRepair
	}
	return work
}
