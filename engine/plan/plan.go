// Package plan says what to service next in a plant, and when. From each asset's scenario, history and
// readings it finds the jobs ahead, and ranks the assets by what waiting costs. It places the jobs in production
// windows at the least extra cost, forecasts the work and the spend by month, and sizes the stock of spares.
// It follows Duarte's closed loop of records and planning.
//
// Inside, a time is in hours from now, and an age is in the unit of its asset's scenario.
package plan

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"math"
	"time"

	"overhaul/engine/parallel"
	"overhaul/engine/solver"
	"overhaul/model"
	"overhaul/model/records"
)

// Options are what a plan is made under.
type Options struct {
	Now      time.Time // its zone is that of the months, and of every date
	Months   int       // to forecast, counting the present one
	Trust    float64   // β: a clean inspection gives back this share of the reliability lost since the one before
	JobHours float64   // for a job whose asset gives none, and has no like job in its history
	Windows  []Window  // none leaves every job at its due date
	Progress func(done float64)

	// Each of these three takes its default if it is 0.
	WaitDays float64 // how long a job that is put off waits, where no window is ahead
	Service  float64 // the chance that the stock of spares lasts the lead time
	LeadDays float64 // the lead time: how long new spares take to come

	// Records, if set, is where the plan reads what its source leaves out: the earlier runs of a class's gauges,
	// and the other assets of a line.
	Records *records.File
}

// Defaults returns the usual options.
func Defaults(now time.Time) Options {
	return Options{Now: now, Months: 12, Trust: 0.5, JobHours: 4, WaitDays: 14, Service: 0.95, LeadDays: 90}
}

// Window is a time in which production lets work be done.
type Window struct {
	Name       string
	Start, End time.Time
	Hours      float64 // of the crew
}

// Plan is the work ahead.
type Plan struct {
	Assets []*Outlook // by Urgency; then by date; then the assets with no job
	Months []Month
	Spares []Spares // by name

	// RiskBy is the start of the next window, or Options.WaitDays from now if none is ahead.
	RiskBy time.Time
	// WaitUntil is RiskBy, but a week from now if the next window is sooner: a job that misses it waits longer.
	WaitUntil time.Time
	// Horizon is the end of the last month, or of the last window if that is later.
	Horizon time.Time

	Booked         []float64 // the hours placed in each window
	Stops          []*Window // of the lines, by date; the Hours of each are those of its jobs
	Resume         time.Time // when a job that is left out is taken to be done: one usual gap after the last window
	ExtraCost      float64   // of every asset's next job, against doing each when it is due
	Gap            float64   // no placement of those can save more than this; 0 when this one is proved the best
	LaterExtraCost float64   // of the jobs that follow them
}

// Outlook is how one asset stands.
type Outlook struct {
	Asset       *records.Asset // less the orders that are RoutineCare
	Units       model.Units
	Fault       error            // why its scenario gives no policy: ErrNoScenario, ErrNoHistory or a fault in it
	Reliability records.Optional // the chance of having run with no failure since its last PM or renewal
	Priority    float64          // 100 · criticality · (1 - reliability), or more on a warning reading or a defect
	AgeGuessed  bool             // its records hold no renewal, so it is taken as new at the first of them
	Watches     []Watch          // one for each gauge
	Job         *Job             // the next; nil if nothing is planned

	Jobs            []*Job // Job, and those after it that are due within the horizon if nothing fails
	MoreJobs        bool   // the horizon holds more jobs than a plan lists
	AgeFromScenario bool   // its age is the life that its line's scenario says is used

	RoutineCare model.RoutineCare // the PMs that leave its age as it is, as in its fit; empty with a Fault

	FailureChance records.Optional // of failing by Plan.RiskBy with no work, given that it runs now
	AlarmChance   records.Optional // of a gauge that is heading for its limit reaching it by then; 1 with a defect
	WaitingCost   records.Optional // the expected extra cost of putting Job off to Plan.WaitUntil
	Urgency       float64          // WaitingCost times criticality

	unit              unit // nil with a Fault
	failureCost       float64
	alarmWhileWaiting float64 // the chance of an alarm by Plan.WaitUntil
}

// Job is planned work on an asset.
type Job struct {
	Type      records.Type
	Due       time.Time
	Reason    Reason
	PolicyDue time.Time // by the policy alone; zero if that plans nothing
	Hours     float64
	Cost      records.Optional

	Status    Status
	Window    int       // if Placed
	Start     time.Time // if Placed or AtStop
	ExtraCost float64   // of its Start, or of waiting until Resume; it counts only if the Cost is known

	Test             bool      // it is an inspection for a hidden failure
	Action           string    // what a rule on readings calls it
	Earliest, Latest time.Time // the 95% range of such a rule's next job; Latest is zero if it is out of sight
	Stop             *Window   // if AtStop: one of Plan.Stops
	Parts            []string  // the components that it renews at that stop

	due, at   float64                 // when it should be done, and when it will be
	began     float64                 // the start of the cycle that it ends
	notBefore float64                 // the earliest that a window may take it
	cycle     solver.Cycle            // that it ends
	stop      int                     // of its line, if AtStop
	extra     func(t float64) float64 // what doing it at t costs more than doing it at due, or now if that is past
}

// Reason is what set a job's date.
type Reason string

// The reasons for a date.
const (
	ByPolicy     Reason = "policy"
	ByInspection Reason = "inspection" // clean ones pushed it out
	ByReading    Reason = "reading"    // a forecast crossing pulled it in
	ByDefect     Reason = "defect"     // an inspection found one, and no work has followed
	ByCondition  Reason = "condition"  // a rule on readings calls for it, or is likely to then
	ByLine       Reason = "line"       // its line stops then
)

// Status is how a job stands to the windows.
type Status string

// The statuses of a job.
const (
	Open     Status = "open" // there are no windows, or it is due after the last
	Placed   Status = "placed"
	Unplaced Status = "unplaced" // it is due by the end of the last window, and does not fit
	AtStop   Status = "at stop"  // it is done in a stop of its line, and needs no window
)

const (
	week          = 7 * 24
	hoursInYear   = 8766
	farthest      = 200 * hoursInYear // hours; a later date is no date
	largestAmount = 1e18

	mostDays       = 3650
	highestService = 0.999999
)

// DelayCost is what the n-th week of delay costs, from 1, counted from the due date or from now if that is past.
func (j *Job) DelayCost(n int) float64 {
	from := max(0, j.due) + float64(n-1)*week
	return max(0, j.extra(from+week)-j.extra(from))
}

// Check returns the first fault in the options. It takes no 0 for a default, as Make does.
func (o Options) Check() error {
	switch {
	case o.Months < 1 || o.Months > 120:
		return fmt.Errorf("months: found %d; it takes 1 to 120", o.Months)
	case !(o.Trust >= 0 && o.Trust <= 1):
		return fmt.Errorf("trust: found %g; it takes a number from 0 to 1", o.Trust)
	case !(o.JobHours >= 0.01 && o.JobHours <= 10_000):
		return fmt.Errorf("job hours: found %g; it takes a number from 0.01 to 10000", o.JobHours)
	case !(o.WaitDays > 0 && o.WaitDays <= mostDays):
		return fmt.Errorf("wait: found %g; it takes a number of days above 0, up to %d", o.WaitDays, mostDays)
	case !(o.Service > 0 && o.Service <= highestService):
		return fmt.Errorf("service: found %g; it takes a share above 0, up to %g, such as 0.95",
			o.Service, highestService)
	case !(o.LeadDays > 0 && o.LeadDays <= mostDays):
		return fmt.Errorf("lead time: found %g; it takes a number of days above 0, up to %d", o.LeadDays, mostDays)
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

// monthStart is the start of the n-th month after the present one.
func (o Options) monthStart(n int) time.Time {
	return time.Date(o.Now.Year(), o.Now.Month()+time.Month(n), 1, 0, 0, 0, 0, o.Now.Location())
}

// waits returns Plan.RiskBy and Plan.WaitUntil.
func (o Options) waits() (riskBy, waitUntil float64) {
	next := math.Inf(1)
	for _, w := range o.Windows {
		if o.hours(w.Start) > 0 {
			next = min(next, o.hours(w.Start))
		}
	}
	if next > farthest {
		return 24 * o.WaitDays, 24 * o.WaitDays
	}
	return next, max(week, next)
}

// Make plans for some assets, each of which needs its history from its last renewal up to now. A fault in
// one asset's scenario goes in its Outlook, and spoils nothing else. Solving starts while the source still runs.
func Make(ctx context.Context, source iter.Seq[*records.Asset], o Options) (*Plan, error) {
	usual := Defaults(o.Now)
	o.WaitDays = cmp.Or(o.WaitDays, usual.WaitDays)
	o.Service = cmp.Or(o.Service, usual.Service)
	o.LeadDays = cmp.Or(o.LeadDays, usual.LeadDays)
	err := o.Check()
	if err != nil {
		return nil, err
	}
	assets, scenarios, err := solveAll(ctx, source, o.Progress)
	if err != nil {
		return nil, err
	}
	p := &Plan{}
	err = p.assess(ctx, assets, scenarios, o)
	if err != nil {
		return nil, err
	}
	p.rank()
	err = p.place(ctx, o)
	if err != nil {
		return nil, err
	}
	return p, p.forecast(ctx, o)
}

// assess gives each asset its outlook and its next job.
func (p *Plan) assess(ctx context.Context, assets []*records.Asset, scenarios []*solved, o Options) error {
	p.Assets = make([]*Outlook, len(assets))
	err := parallel.Each(ctx, len(assets), nil, func(i int) error {
		p.Assets[i] = newOutlook(assets[i], scenarios[i], o)
		return nil
	})
	if err != nil {
		return err
	}
	err = joinLines(ctx, p.Assets, scenarios, o)
	if err != nil {
		return err
	}
	priors, err := gatherRuns(ctx, assets, o)
	if err != nil {
		return err
	}
	riskBy, waitUntil := o.waits()
	p.RiskBy = o.date(riskBy)
	p.WaitUntil = o.date(waitUntil)
	return parallel.Each(ctx, len(assets), nil, func(i int) error {
		return p.Assets[i].assess(ctx, priors, riskBy, waitUntil, o)
	})
}

// capped keeps an amount finite, where a unit is so far past its life that its hazard is not.
func capped(x float64) float64 {
	if !(x < largestAmount) {
		return largestAmount
	}
	return max(0, x)
}
