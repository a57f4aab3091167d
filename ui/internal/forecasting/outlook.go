package forecasting

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"

	"overhaul/engine/degradation"
	"overhaul/engine/forecast"
	"overhaul/model/records"
)

// outlook is the forecast of one unit's readings.
type outlook struct {
	Site
	*Subject
	model        *degradation.Forecast
	prior        *degradation.Prior // nil with no history
	alert, alarm *limit             // nil if not given
	policy       *degradation.Policy
	policyFault  error // why there is no policy, though there are costs

	label         string   // tells it from the others of its report
	reversed      *outlook // the same the other way, if the direction is in doubt
	beforeRenewal *limit   // the deciding limit of a unit that has been renewed, and not read since
}

// limit is the alert or the alarm, and when it is reached.
type limit struct {
	name  string
	value float64
	*degradation.Crossing
}

// priors learns from each history once for each direction of wear. Subjects share a history by sharing its slice.
type priors map[priorKey]*degradation.Prior

type priorKey struct {
	firstRun *degradation.Series
	falling  bool
}

func (p priors) learn(ctx context.Context, runs []degradation.Series, falling bool) (*degradation.Prior, error) {
	if len(runs) == 0 {
		return nil, nil
	}
	key := priorKey{&runs[0], falling}
	if p[key] != nil {
		return p[key], nil
	}
	prior, err := degradation.Learn(ctx, runs, falling)
	p[key] = prior
	return prior, err
}

func (s Site) newOutlook(ctx context.Context, subject *Subject, known priors) (*outlook, error) {
	o := &outlook{Site: s, Subject: subject}
	if !o.Alert.Known && !o.Alarm.Known && !o.Falling && o.basis == noBasis { // nothing says which way is worse
		trend, err := forecast.FindTrend(o.Series)
		o.Falling = err == nil && trend.Direction < 0
	}
	var err error
	o.prior, err = known.learn(ctx, o.History, o.Falling)
	if err != nil {
		return nil, err
	}
	o.model, err = o.fit(ctx, len(o.Times))
	if err != nil {
		return nil, err
	}
	o.model.Interval = cmp.Or(o.model.Interval, o.earlierStep)
	o.alert, o.alarm = o.newLimit("alert", o.Alert), o.newLimit("alarm", o.Alarm)
	if o.state == awaitsReading { // the readings are of a unit that has gone, and decide nothing
		o.beforeRenewal = o.deciding()
		o.alert, o.alarm = nil, nil
		o.Decision = Decision{}
	} else if o.basis == inDoubt {
		reversed := *subject
		reversed.Falling, reversed.basis = !o.Falling, byUser
		o.reversed, err = s.newOutlook(ctx, &reversed, known)
	}
	return o, err
}

// fit weighs the models on the first n readings.
func (o *outlook) fit(ctx context.Context, n int) (*degradation.Forecast, error) {
	series := degradation.Series{Times: o.Times[:n], Values: o.Values[:n], Age: o.Age}
	return degradation.Fit(ctx, series, degradation.Options{Falling: o.Falling, Prior: o.prior})
}

func (o *outlook) newLimit(name string, value records.Optional) *limit {
	if !value.Known {
		return nil
	}
	return &limit{name, value.Value, o.model.Crossing(value.Value)}
}

// limits lists those that are given, the alarm first.
func (o *outlook) limits() []*limit {
	var given []*limit
	for _, l := range []*limit{o.alarm, o.alert} {
		if l != nil {
			given = append(given, l)
		}
	}
	return given
}

// deciding is the limit that calls for work, or nil.
func (o *outlook) deciding() *limit { return cmp.Or(o.alarm, o.alert) }

// recent is how long ago, in hours, a table's readings may end and still be taken for those of a unit in service.
const recent = 90 * hoursPerDay

// present is the time from which advice is given.
func (o *outlook) present() float64 {
	if o.Current || o.Dated && -o.lastTime() < recent {
		return max(0, o.lastTime())
	}
	return o.lastTime()
}

// nextReading is when to read the gauge again.
func (o *outlook) nextReading() float64 {
	if o.state == awaitsReading {
		return max(o.renewal.time, o.lastTime())
	}
	if o.deciding() == nil {
		return o.lastTime() + o.model.Interval
	}
	return o.model.NextReading(o.deciding().Crossing)
}

// stopRisk is the chance that the deciding limit is reached before the next stop.
func (o *outlook) stopRisk() float64 {
	return o.deciding().ChanceBy(max(o.NextStop.Value, o.lastTime()))
}

// checkDecision refuses a question that the forecast cannot answer.
func (o *outlook) checkDecision() error {
	switch {
	case o.NextStop.Known && o.deciding() == nil:
		return errors.New("--next-stop needs a limit; give --alarm")
	case o.NextStop.Known && o.NextStop.Value < o.lastTime():
		return fmt.Errorf("the next stop, %s, is before the last reading, %s",
			o.on(o.NextStop.Value), o.on(o.lastTime()))
	case o.Costs != degradation.Costs{} && !o.FailsAt.Known && o.deciding() == nil:
		return errors.New("costs need the level at which a unit fails; give --fails-at or --alarm")
	}
	return nil
}

// failsAt is the level at which a unit is taken to fail.
func (o *outlook) failsAt() float64 {
	if o.FailsAt.Known {
		return o.FailsAt.Value
	}
	return o.deciding().value
}

// findPolicy finds the level at which to act, if there are costs.
func (o *outlook) findPolicy(ctx context.Context) (err error) {
	if o.Costs == (degradation.Costs{}) {
		return nil
	}
	interval := o.model.Interval
	if o.ReadEvery.Known {
		interval = o.ReadEvery.Value
	} else if interval == 0 {
		return errors.New("one reading does not say how often the gauge is read; give --read-every")
	}
	o.policy, err = o.model.ControlLimit(ctx, o.failsAt(), interval, o.Costs)
	if errors.Is(err, degradation.ErrNoWear) {
		o.policyFault = err
		return nil
	}
	return err
}

// pastPolicy reports whether the last reading calls for work under the policy.
func (o *outlook) pastPolicy() bool {
	if !o.policyPays() {
		return false
	}
	return o.lastValue() == o.policy.Level || o.lastValue() < o.policy.Level == o.Falling
}

// policyPays reports whether acting on readings costs less than replacing by age.
func (o *outlook) policyPays() bool { return o.policy != nil && o.saving() > 0.005 }

// saving is the share of the cost of replacing by age that the policy saves.
func (o *outlook) saving() float64 { return 1 - o.policy.CostRate/o.policy.AgeCostRate }

// byUrgency puts first a limit that was reached, and then the one that may be reached soonest. Dates are compared
// as they are. Numbers are each unit's own age, so the time that is left is compared.
func byUrgency(a, b *outlook) int {
	return cmp.Or(
		cmp.Compare(a.slack(a.deciding()), b.slack(b.deciding())),
		cmp.Compare(a.slack(a.alert), b.slack(b.alert)),
	)
}

func (o *outlook) slack(l *limit) float64 {
	switch {
	case o.beforeRenewal != nil && o.beforeRenewal.Outlook == forecast.Reached: // until a reading shows it mended
		return -math.MaxFloat64
	case l == nil || l.Outlook != forecast.Reached && !o.hasEarliest(l):
		return math.Inf(1)
	case l.Outlook == forecast.Reached:
		return math.Inf(-1)
	case o.Dated:
		return l.Earliest
	}
	return l.Earliest - o.lastTime()
}

// hasEarliest reports whether the early end of a limit's range is worth giving: the limit is dated, or the last
// reading jumped towards it.
func (o *outlook) hasEarliest(l *limit) bool {
	return l.Outlook == forecast.Ahead || o.model.Jumped && !math.IsInf(l.Earliest, 1)
}
