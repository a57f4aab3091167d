package forecasting

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"overhaul/engine/degradation"
	"overhaul/engine/forecast"
	"overhaul/ui/internal/report"
)

// tolerableRisk is the greatest chance of reaching the limit first at which work may wait for the next stop.
const tolerableRisk = 0.05

// advice is what to do, and then when each limit is reached.
func (o *outlook) advice() string {
	parts := []string{o.instruction()}
	for _, l := range o.limits() {
		parts = append(parts, o.describe(l))
	}
	if o.policyPays() && !o.pastPolicy() {
		parts = append(parts, "It costs least to act at a reading of "+o.policyLevel()+".")
	}
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), " ")
}

func (o *outlook) instruction() string {
	l := o.deciding()
	switch {
	case o.model.Jumped && (l == nil || l.Outlook != forecast.Reached || l.Time == o.lastTime()):
		return o.repeatReading()
	case l != nil && l.Outlook == forecast.Reached:
		return "Act now."
	case o.pastPolicy():
		return "Act now: it costs least to act at a reading of " + o.policyLevel() + "."
	case l == nil && o.InWorkbench:
		return o.drift() + ". Press a, then l, to set an alarm."
	case l == nil:
		return o.drift() + ". Give --alert or --alarm to learn when a limit is reached."
	case o.tooFew():
		return "Take more readings: a forecast needs 3."
	case o.NextStop.Known && o.stopRisk() <= tolerableRisk:
		return fmt.Sprintf("Run to the stop %s: the chance of the %s before then is %s.",
			o.on(o.NextStop.Value), l.name, chance(o.stopRisk()))
	case o.NextStop.Known:
		return fmt.Sprintf("Act %s, before the stop: the chance of the %s by then is %s.",
			o.by(l.Quantile(tolerableRisk)), l.name, chance(o.stopRisk()))
	case o.state == renewed && o.distinctTimes() < forecast.FewestPoints && !o.isDue(l.Earliest):
		return "Read again " + o.by(o.nextReading()) + "."
	case l.Outlook == forecast.Ahead && !o.outOfSight(l.Time):
		return "Act " + o.by(l.Earliest) + "."
	}
	return fmt.Sprintf("Read again %s. %s, and the %s is not in sight.", o.by(o.nextReading()), o.drift(), l.name)
}

// tooFew reports whether there is nothing to forecast from.
func (o *outlook) tooFew() bool {
	return o.distinctTimes() < forecast.FewestPoints && o.model.Weight(degradation.Learnt) == 0
}

func (o *outlook) repeatReading() string {
	text := "Repeat the reading now: it jumped to " + o.lastReading() + "."
	l := o.deciding()
	switch {
	case l == nil:
		return text
	case l.Outlook == forecast.Reached:
		return text + " If it holds, act at once."
	case l.Outlook != forecast.Ahead && !o.outOfSight(l.Earliest):
		return fmt.Sprintf("%s If it holds, the %s may come as soon as %s.",
			text, l.name, o.named(o.rounded(l.Earliest)))
	}
	return text
}

// by writes a deadline.
func (o *outlook) by(t float64) string {
	if o.isDue(t) {
		return "now"
	}
	return "by " + o.named(o.rounded(t))
}

// isDue reports whether a time has gone by, or all but.
func (o *outlook) isDue(t float64) bool {
	soon := o.model.Interval / 10
	if o.Dated {
		soon = min(soon, hoursPerDay)
	}
	return t <= o.present()+soon
}

func (o *outlook) drift() string {
	return [...]string{"The readings are falling", "There is no trend", "The readings are rising"}[o.model.Direction+1]
}

// describe says when a limit is reached, and nothing if it is not in sight.
func (o *outlook) describe(l *limit) string {
	name := report.Capitalised(l.name)
	switch {
	case l.Outlook == forecast.Reached:
		return fmt.Sprintf("%s reached %s.", name, o.on(l.Time))
	case l.Outlook == forecast.Ahead && !o.outOfSight(l.Time):
		return fmt.Sprintf("%s expected %s (%s).", name, o.on(o.rounded(l.Time)), o.timeRange(l))
	}
	return ""
}

func (o *outlook) timeRange(l *limit) string {
	const openEnded = 30 // times the median's distance; a date that far out in the tail means nothing
	latest := l.Latest
	if latest-o.lastTime() > openEnded*max(l.Time-o.lastTime(), o.model.Interval) {
		latest = math.Inf(1)
	}
	return o.when(o.rounded(l.Earliest)) + " to " + o.when(o.rounded(latest))
}

func (o *outlook) policyLevel() string {
	level := strings.TrimSpace(report.Digits(o.policy.Level, o.levelDigits()) + " " + o.Unit)
	if o.Falling {
		return level + " or less"
	}
	return level + " or more"
}

// levelDigits is enough significant digits to tell one level of the policy from the next.
func (o *outlook) levelDigits() int {
	steps := math.Abs(o.policy.Level / (o.policy.Levels[1] - o.policy.Levels[0]))
	return int(min(15, 1+math.Ceil(math.Log10(max(steps, 10)))))
}

// remarks is the facts that follow the headline.
func (o *outlook) remarks() []string {
	var remarks []string
	l := o.deciding()
	if l != nil && l.Outlook == forecast.Ahead && !o.model.Jumped && !o.pastPolicy() {
		remarks = append(remarks, "read again "+o.by(o.nextReading()))
	}
	if o.policyPays() {
		remarks = append(remarks, "saves "+chance(o.saving())+" against replacing by age")
	}
	onset, found := o.model.Onset()
	if found && o.state != awaitsReading {
		remarks = append(remarks, "wearing since about "+o.named(onset))
	}
	remarks = append(remarks, report.Count(len(o.Times), "reading"))
	if o.model.Weight(degradation.Learnt) >= 0.5 {
		runs, _ := o.prior.Runs()
		remarks = append(remarks, "learnt from "+report.Count(runs, "earlier run"))
	}
	return remarks
}
