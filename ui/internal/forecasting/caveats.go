package forecasting

import (
	"fmt"
	"strings"

	"overhaul/engine/forecast"
	"overhaul/ui/internal/report"
)

// omission is a reading that was left out, and is later than any that was taken.
type omission struct {
	line  int // 0 if there is none
	time  float64
	cell  string
	isBad bool // and not just missing
}

// answer is the first line: the advice, with whatever in the table could overturn it.
func (o *outlook) answer() string {
	text := o.advice()
	switch {
	case o.state == awaitsReading:
		text = o.askForReading()
	case o.isTwoWay():
		text = o.bothWays()
	case o.state == mayBeRenewed:
		text = fmt.Sprintf("Check whether it was renewed: the readings went back to %s %s. If it was not: %s",
			measured(o.lastValue(), o.Unit), o.on(o.renewal.time), text)
	}
	if o.omitted.isBad {
		text = fmt.Sprintf("Check line %d first: the latest reading, %s, is left out as bad. Without it: %s",
			o.omitted.line, quoted(o.omitted.cell), text)
	}
	return strings.Join(append([]string{text}, o.caveats()...), " ")
}

func (o *outlook) askForReading() string {
	text := fmt.Sprintf("Take a new reading: there is none since %s %s.", quoted(o.renewal.note), o.on(o.renewal.time))
	l := o.beforeRenewal
	switch {
	case l != nil && l.Outlook == forecast.Ahead && !o.outOfSight(l.Time):
		return fmt.Sprintf("%s If that did not renew it, act %s.", text, o.by(l.Earliest))
	case l == nil || l.Outlook != forecast.Reached:
		return text
	case o.lastTime() == o.renewal.time:
		return fmt.Sprintf("%s If the %s beside that note was read after the work, act now: it is past the %s.",
			text, o.lastReading(), l.name)
	}
	return fmt.Sprintf("%s The %s was reached before that, %s.", text, l.name, o.on(l.Time))
}

// isTwoWay reports whether what to do depends on a direction that is in doubt.
func (o *outlook) isTwoWay() bool {
	return o.reversed != nil && o.reversed.instruction() != o.instruction()
}

func (o *outlook) bothWays() string {
	higher, lower := o, o.reversed
	if o.Falling {
		higher, lower = lower, higher
	}
	return "Say which way is worse. If higher (--falling=false): " + higher.instruction() +
		" If lower (--falling): " + lower.instruction()
}

// caveats is the sentences that follow the advice.
func (o *outlook) caveats() []string {
	var all []string
	add := func(format string, args ...any) { all = append(all, fmt.Sprintf(format, args...)) }
	l := o.deciding()
	isOpen := l != nil && l.Outlook != forecast.Reached
	switch {
	case o.state == unconfirmed:
		add("This does not hold if the unit was renewed, as %s %s may mean: then take a new reading.",
			quoted(o.renewal.note), o.on(o.renewal.time))
	case o.state != renewed:
	case o.renewal.note != "":
		add("This counts from %s %s.", quoted(o.renewal.note), o.on(o.renewal.time))
	case o.renewal.wasPastLimit && isOpen:
		add("This takes it as renewed %s, when it came back from past the %s; if it was not, inspect it now.",
			o.on(o.renewal.time), l.name)
	default:
		add("This takes it as renewed %s, when the readings went back.", o.on(o.renewal.time))
	}
	if isOpen && o.lastBound != undecided && o.Falling == (o.lastBound == down) {
		add("The last reading is only known to be %s, so it may be past the %s.", o.lastReading(), l.name)
	}
	if o.smallLimit != 0 {
		add("The limit %v is taken as %[1]v%%, and not as %v%%.", o.smallLimit, percent.of(o.smallLimit))
	}
	if o.isInShares && l != nil {
		add("The %s of %v is taken as %v%%.", l.name, l.value, percent.of(l.value))
	}
	if o.omitted.line > 0 && !o.omitted.isBad && o.state != awaitsReading {
		add("The latest row, line %d, has no reading.", o.omitted.line)
	}
	if l != nil && (o.basis == byDefault || o.basis == despiteReadings || o.basis == byReadings && o.Falling) {
		add("%s readings are taken to be worse.", report.Capitalised(o.worse()))
	}
	return all
}

// lastReading writes the last reading, which may be a bound.
func (o *outlook) lastReading() string {
	return [...]string{"under ", "", "over "}[o.lastBound+1] + measured(o.lastValue(), o.Unit)
}

// needsChecking reports whether a unit's answer starts with a doubt that could hide urgent work.
func (o *outlook) needsChecking() bool {
	return o.omitted.isBad || o.isTwoWay() && o.reversed.isReached()
}

func (o *outlook) isReached() bool {
	return o.deciding() != nil && o.deciding().Outlook == forecast.Reached
}
