package plant

import (
	"context"
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"
	"time"

	"overhaul/engine/plan"
	"overhaul/model/records"
	"overhaul/ui/internal/export"
)

// Calendar writes every job as an iCalendar event: at its hours if it is placed, and otherwise for the whole of
// its due day, or of today if that is past. The records remember each event, so that a calendar program moves it
// when it gets a newer file, and does not show it twice.
func (p *Planned) Calendar(ctx context.Context) ([]byte, error) {
	var events []export.Event
	if slices.ContainsFunc(p.Assets, func(a *plan.Outlook) bool { return a.Job != nil }) {
		err := p.file.UpdateCalendar(ctx, func(remembered *records.Calendar) {
			events = nil
			for _, a := range p.Assets {
				events = append(events, p.eventsOf(a, remembered)...)
			}
		})
		if err != nil {
			return nil, err
		}
	}
	return export.Calendar(p.Titled("Maintenance plan"), p.Now, events), nil
}

// eventsOf gives an asset's jobs the identities that are remembered for them, or new ones, and remembers those.
func (p *Planned) eventsOf(a *plan.Outlook, remembered *records.Calendar) (events []export.Event) {
	if a.Job == nil {
		return nil
	}
	kept, exported := remembered.Assets[a.Asset.Name]
	done := 0 // the jobs that were logged since the last export, whose events are finished with
	for _, o := range a.Asset.Orders {
		planned := o.Type.Renews() || o.Type == records.PM || o.Type == a.Job.Type
		if planned && (o.Start.Unix() > kept.LastWork || !exported && done == 0) {
			kept.LastWork = o.Start.Unix()
			done++
		}
	}
	kept.Events = kept.Events[min(done, len(kept.Events)):]
	for n, j := range a.Jobs {
		event := p.event(a, j)
		when := day(event.Start)
		if !event.End.IsZero() {
			when = fmt.Sprint(event.Start.Unix(), event.End.Unix())
		}
		if n == len(kept.Events) {
			fresh := records.CalendarEvent{Time: when}
			fresh.UID = eventUID("%q %q %d %d", remembered.Title, a.Asset.Name, kept.LastWork, n)
			if n == 0 && !exported {
				fresh.UID = firstUID(remembered.Title, a)
				fresh.Sequence = 1 // it may have gone out for another time with no SEQUENCE, which counts as 0
			}
			kept.Events = append(kept.Events, fresh)
		}
		last := &kept.Events[n]
		if last.Time != when {
			last.Time = when
			last.Sequence++
		}
		event.ID = last.UID
		event.Sequence = last.Sequence
		events = append(events, event)
	}
	remembered.Assets[a.Asset.Name] = kept
	return events
}

func eventUID(format string, parts ...any) string {
	sum := sha256.Sum256(fmt.Appendf(nil, format, parts...))
	return fmt.Sprintf("%x-overhaul", sum[:16])
}

// firstUID is the identity of the next job of an asset for which nothing is remembered. Files of schema 1 remember
// nothing, and their events went out under it, so it must never change.
func firstUID(title string, a *plan.Outlook) string {
	var last time.Time
	pmRenews := a.PMReplaces()
	for _, o := range a.Asset.Orders {
		if o.Type.Renews() || o.Type == a.Job.Type || o.Type == records.PM && pmRenews {
			last = o.Start
		}
	}
	return eventUID("%q %q %d", title, a.Asset.Name, last.Unix())
}

func (p *Planned) event(a *plan.Outlook, j *plan.Job) export.Event {
	e := export.Event{Start: j.When(), Summary: task(a, j), Description: "Due " + day(j.Due) + p.because(a, j)}
	if len(j.Parts) > 1 {
		e.Description += " Renew: " + strings.Join(j.Parts, ", ") + "."
	}
	window := p.windowOf(j)
	switch {
	case window != nil:
		e.End = j.Start.Add(time.Duration(j.Hours * float64(time.Hour)))
		e.Description += " Window: " + window.Name + "."
	case j.Due.Before(p.Now):
		e.Start = p.Now
	}
	if j.Status == plan.Unplaced {
		e.Summary += " (no window)"
	}
	return e
}
