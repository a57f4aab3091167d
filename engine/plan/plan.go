// Package plan says what to service next in a plant, and when. From each asset's scenario, history and
// readings it finds the next job; it places the jobs in production windows at the least extra cost; and
// it forecasts the work and the spend by month. It follows Duarte's closed loop of records and planning.
//
// Inside, a time is in hours from now, and an age is in the unit of its asset's scenario.
package plan

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"math"
	"slices"
	"time"

	"overhaul/engine/parallel"
	"overhaul/model"
	"overhaul/model/records"
)

// Options are what a plan is made under.
type Options struct {
	Now      time.Time // its zone is that of the months, and of every date
	Months   int       // to forecast, counting the present one
	Trust    float64   // β: clean inspection j of a cycle restores β^j of the reliability that was lost
	JobHours float64   // for a job whose asset gives none, and has no like job in its history
	Windows  []Window  // none leaves every job at its due date
	Progress func(done float64)
}

// Defaults returns the usual options.
func Defaults(now time.Time) Options { return Options{Now: now, Months: 12, Trust: 0.5, JobHours: 4} }

// Window is a time in which production lets work be done.
type Window struct {
	Name       string
	Start, End time.Time
	Hours      float64 // of the crew
}

// Plan is the work ahead.
type Plan struct {
	Assets []*Outlook // what is due already, by priority; then by date; then the assets with no job
	Months []Month
	Spares []Spares // by name

	Booked    []float64 // the hours placed in each window
	Resume    time.Time // when a job that is left out is taken to be done: one usual gap after the last window
	ExtraCost float64   // of all jobs, against doing each when it is due
	Gap       float64   // no placement can save more than this; 0 when this one is proved the best
}

// Outlook is how one asset stands.
type Outlook struct {
	Asset       *records.Asset
	Units       model.Units
	Fault       error            // why its scenario gives no policy: ErrNoScenario, ErrNoHistory or a fault in it
	Reliability records.Optional // the chance of having run with no failure since its last PM or renewal
	Priority    float64          // 100 · criticality · (1 - reliability), or more on a warning reading or a defect
	AgeGuessed  bool             // its records hold no renewal, so it is taken as new at the first of them
	Watches     []Watch          // one for each gauge
	Job         *Job             // nil if nothing is planned

	state *state
}

// Job is the next planned work on an asset.
type Job struct {
	Type      records.Type
	Due       time.Time
	Reason    Reason
	PolicyDue time.Time // by the policy alone; zero if that plans nothing
	Hours     float64
	Cost      records.Optional

	Status    Status
	Window    int       // if Placed
	Start     time.Time // if Placed
	ExtraCost float64   // of its Start, or of waiting until Resume; it counts only if the Cost is known

	due, at float64                 // when it should be done, and when it will be
	extra   func(t float64) float64 // what doing it at t costs more than doing it at due, or now if that is past
}

// Reason is what set a job's date.
type Reason string

// The reasons for a date.
const (
	ByPolicy     Reason = "policy"
	ByInspection Reason = "inspection" // clean ones pushed it out
	ByReading    Reason = "reading"    // a forecast crossing pulled it in
	ByDefect     Reason = "defect"     // an inspection found one, and no work has followed
)

// Status is how a job stands to the windows.
type Status string

// The statuses of a job.
const (
	Open     Status = "open" // there are no windows, or it is due after the last
	Placed   Status = "placed"
	Unplaced Status = "unplaced" // it is due by the end of the last window, and does not fit
)

const (
	week          = 7 * 24
	hoursInYear   = 8766
	farthest      = 200 * hoursInYear // hours; a later date is no date
	largestAmount = 1e18
)

// DelayCost is what the n-th week of delay costs, from 1, counted from the due date or from now if that is past.
func (j *Job) DelayCost(n int) float64 {
	from := max(0, j.due) + float64(n-1)*week
	return max(0, j.extra(from+week)-j.extra(from))
}

func (o Options) check() error {
	switch {
	case o.Months < 1 || o.Months > 120:
		return fmt.Errorf("months: found %d; it takes 1 to 120", o.Months)
	case !(o.Trust >= 0 && o.Trust <= 1):
		return fmt.Errorf("trust: found %g; it takes a number from 0 to 1", o.Trust)
	case !(o.JobHours >= 0.01 && o.JobHours <= 10_000):
		return fmt.Errorf("job hours: found %g; it takes a number from 0.01 to 10000", o.JobHours)
	case len(o.Windows) > mostWindows:
		return fmt.Errorf("found %d windows; the limit is %d", len(o.Windows), mostWindows)
	}
	for _, w := range o.Windows {
		err := w.Check()
		if err != nil {
			return fmt.Errorf("window %s: %w", w.Name, err)
		}
	}
	return nil
}

func (o Options) hours(t time.Time) float64 { return float64(t.Unix()-o.Now.Unix()) / 3600 }

func (o Options) date(hours float64) time.Time {
	return time.Unix(o.Now.Unix()+int64(math.Round(3600*max(-farthest, min(hours, farthest)))), 0).In(o.Now.Location())
}

// Make plans for some assets, each of which needs its history from its last renewal up to now. A fault in
// one asset's scenario goes in its Outlook, and spoils nothing else. Solving starts while the source still runs.
func Make(ctx context.Context, source iter.Seq[*records.Asset], o Options) (*Plan, error) {
	err := o.check()
	if err != nil {
		return nil, err
	}
	assets, policies, err := solveAll(ctx, source, o.Progress)
	if err != nil {
		return nil, err
	}
	p := &Plan{Assets: make([]*Outlook, len(assets))}
	err = parallel.Each(ctx, len(assets), nil, func(i int) error {
		p.Assets[i] = assess(assets[i], policies[i], o)
		return nil
	})
	if err != nil {
		return nil, err
	}
	slices.SortStableFunc(p.Assets, byUrgency)
	err = p.place(ctx, o)
	if err != nil {
		return nil, err
	}
	return p, p.forecast(ctx, o)
}

func byUrgency(a, b *Outlook) int {
	wait := func(o *Outlook) float64 {
		if o.Job == nil {
			return math.Inf(1)
		}
		return max(0, o.Job.due)
	}
	return cmp.Or(cmp.Compare(wait(a), wait(b)), cmp.Compare(b.Priority, a.Priority))
}

// capped keeps an amount finite, where a unit is so far past its life that its hazard is not.
func capped(x float64) float64 {
	if !(x < largestAmount) {
		return largestAmount
	}
	return max(0, x)
}
