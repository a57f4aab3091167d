package plant

import (
	"crypto/sha256"
	"fmt"
	"time"

	"overhaul/engine/plan"
	"overhaul/ui/internal/export"
)

// Calendar writes each asset's next job as an iCalendar event: at its hours if it is placed, and otherwise
// for the whole of its due day, or of today if that is past.
func (p *Planned) Calendar() []byte {
	var events []export.Event
	for _, a := range p.Assets {
		j := a.Job
		if j == nil {
			continue
		}
		// The same job keeps its name from plan to plan, so a calendar moves it rather than doubling it.
		id := sha256.Sum256(fmt.Appendf(nil, "%q %q %d", p.Title, a.Asset.Name, lastWork(a).Unix()))
		e := export.Event{ID: fmt.Sprintf("%x-overhaul", id[:16]), Start: j.When(), Summary: verb(j) + " " + a.Asset.Name, Description: "Due " + day(j.Due) + p.because(a)}
		switch {
		case j.Status == plan.Placed:
			e.End = j.Start.Add(time.Duration(j.Hours * float64(time.Hour)))
			e.Description += " Window: " + p.Options.Windows[j.Window].Name + "."
		case j.Due.Before(p.Now):
			e.Start = p.Now
		}
		if j.Status == plan.Unplaced {
			e.Summary += " (no window)"
		}
		events = append(events, e)
	}
	return export.Calendar(p.titled("Maintenance plan"), p.Now, events)
}

func lastWork(a *plan.Outlook) (last time.Time) {
	for _, o := range a.Asset.Orders {
		if o.Type.Renews() || o.Type == a.Job.Type {
			last = o.Start
		}
	}
	return last
}
