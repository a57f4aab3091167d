package plan

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"overhaul/engine/solver"
	"overhaul/model"
	"overhaul/model/records"
)

// Why an asset has no policy, besides a fault in its scenario.
var (
	ErrNoScenario = errors.New("it has no scenario")
	ErrNoHistory  = errors.New("it has no work order yet, so its age is not known")
)

func known(x float64) records.Optional { return records.Optional{Value: x, Known: true} }

// newOutlook follows an asset's history under its scenario.
func newOutlook(a *records.Asset, scenario *solved, o Options) *Outlook {
	outlook := &Outlook{Asset: a, Units: scenario.units}
	policies, err := scenario.policiesOf(a.Name)
	if err == nil {
		outlook.RoutineCare = scenario.care
		err = outlook.follow(policies, o)
	}
	if err != nil {
		return &Outlook{Asset: a, Units: scenario.units, Fault: err}
	}
	for _, p := range policies {
		outlook.failureCost = max(outlook.failureCost, p.FailureCost)
	}
	return outlook
}

// follow gives the outlook the kind of unit that its policy calls for. Only a whole line has several policies.
func (outlook *Outlook) follow(policies []*policy, o Options) (err error) {
	p := policies[0]
	events, running := outlook.Asset.Timeline(o.Now)
	hasHistory := len(events) > 0
	if outlook.RoutineCare != model.NoRoutineCare { // it still opens the history and stops the clock, as in the fit
		isCare := records.RoutineCareTest(outlook.RoutineCare)
		events = slices.DeleteFunc(events, func(e records.Event) bool { return isCare(e.Order) })
		outlook.Asset = outlook.Asset.Without(isCare)
	}
	if p.Line != nil {
		outlook.followLine(policies, events, running)
		return nil
	}
	s := p.follow(events, running)
	if p.Readings != nil {
		outlook.unit, err = newMonitoredUnit(s, outlook.Asset, o)
		return err
	}
	if !hasHistory {
		return ErrNoHistory
	}
	outlook.AgeGuessed = !s.renewed
	outlook.unit = s
	if p.Inspection != nil {
		outlook.unit = newInspectedUnit(s, events, running)
	}
	return nil
}

func (outlook *Outlook) followLine(policies []*policy, events []records.Event, running float64) {
	u := &lineUnit{asset: outlook.Asset}
	for _, p := range policies {
		own := events
		if len(policies) > 1 {
			own = eventsOfPart(p, events)
		}
		part := newLinePart(p, own, running)
		u.parts = append(u.parts, part)
		outlook.AgeFromScenario = outlook.AgeFromScenario || part.byUsed
	}
	outlook.unit = u
}

// assess finds an asset's next job, and what waiting risks and costs. Both times are in hours from now.
func (outlook *Outlook) assess(ctx context.Context, priors *priors, riskBy, waitUntil float64, o Options) error {
	a := outlook.Asset
	job := noJob()
	if outlook.unit != nil {
		job = outlook.unit.firstJob(o)
		outlook.FailureChance = known(min(1, capped(outlook.unit.failureChance(riskBy))))
		outlook.setReliability()
	}
	for i := range a.Gauges {
		w, err := watch(ctx, a, &a.Gauges[i], priors, o.Now)
		if err != nil {
			return err
		}
		outlook.Watches = append(outlook.Watches, w)
	}
	if job.due < waitUntil {
		outlook.WaitingCost.Value = job.extra(waitUntil)
	}
	job.at = max(0, job.due)
	outlook.heed(outlook.warnings(job, o), job, riskBy, waitUntil)
	if !(job.due < farthest) {
		return nil
	}
	outlook.WaitingCost.Value += outlook.failureCost * outlook.alarmWhileWaiting
	outlook.WaitingCost.Known = job.Cost.Known
	outlook.add(job, o)
	outlook.Job = job
	return nil
}

// setReliability fills in Reliability and Priority, where the policy has one life that they can come from.
func (outlook *Outlook) setReliability() {
	s, ok := outlook.unit.(*state)
	if ok {
		outlook.Reliability = known(min(1, s.reliability(s.ran)+s.credit))
		outlook.Priority = 100 * outlook.Asset.Criticality * (1 - outlook.Reliability.Value)
	}
}

// add gives a job its date and its length, and lists it.
func (outlook *Outlook) add(job *Job, o Options) {
	a := outlook.Asset
	job.Due = o.date(job.due)
	if job.Type == records.Inspection {
		job.Hours = cmp.Or(a.UsualHours(job.Type, o.Now), a.JobHours, o.JobHours)
	} else {
		job.Hours = cmp.Or(a.JobHours, job.Hours,
			a.UsualHours(job.Type, o.Now), a.UsualHours(records.PM, o.Now), o.JobHours)
	}
	outlook.Jobs = append(outlook.Jobs, job)
}

// rank puts first the assets on which waiting costs most, weighed by criticality. The rest follow by date.
// An alarm on an asset with no scenario is priced as the dearest failure in the plant.
func (p *Plan) rank() {
	dearest := p.dearestFailure()
	for _, a := range p.Assets {
		cost := a.WaitingCost.Value
		if a.unit == nil {
			cost = dearest * a.alarmWhileWaiting
		}
		a.Urgency = capped(cost * a.Asset.Criticality)
	}
	due := func(a *Outlook) float64 {
		if a.Job == nil {
			return farthest
		}
		return a.Job.due
	}
	slices.SortStableFunc(p.Assets, func(a, b *Outlook) int {
		return cmp.Or(
			cmp.Compare(b.Urgency, a.Urgency),
			cmp.Compare(due(a), due(b)),
			cmp.Compare(b.Priority, a.Priority),
		)
	})
}

func (p *Plan) dearestFailure() float64 {
	dearest := 1.0
	for _, a := range p.Assets {
		dearest = max(dearest, a.failureCost)
	}
	return dearest
}

// PMReplaces reports whether the asset's policy takes a PM on record as a replacement, as those do under which a
// failure takes a new unit too.
func (outlook *Outlook) PMReplaces() bool {
	s, scheduled := outlook.unit.(*state)
	return scheduled && s.AfterPM == nil && s.OnFailure != solver.MinimalRepair
}
