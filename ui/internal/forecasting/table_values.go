package forecasting

import (
	"math"
	"slices"
	"strings"

	"overhaul/model/sheet"
	"overhaul/ui/internal/report"
)

// Headings of numbers that stand beside readings. The first are never readings themselves. The others are only if
// the heading also names a quantity, as does "vibration at full load".
var (
	referenceWords = newVocabulary(`*ambient *umgebung *omgeving outside outdoor nominal original initial design
		baseline setpoint set_point target rated *sollwert *nenn previous`)
	dutyWords = newVocabulary(`rpm speed load *drehzahl rotacao carga vitesse giri toerental meter counter *zahler
		*compteur contador starts smr smu ore uren *draaiuren *bedrijfsuren sample amostra muestra probe_nr index seq`)
	dutyTerms = []string{
		"hour", "day", "week", "month", "year", "cycle", "km", "mile", "age", "running", "number", "id", "order",
		"serial", "cost",
	}
)

// isContext reports whether a column of numbers says when or how the readings were taken: a count of the rows,
// running hours, a speed, or a constant.
func (t *seriesTable) isContext(column int) bool {
	heading := t.Header()[column]
	words := newPhrase(heading)
	switch {
	case words.has(referenceWords):
		return true
	case t.channelIn(column).quantity.name != "":
		return false
	}
	isRate := strings.Contains(heading, "/")
	isMeter := t.Mentions(column, dutyTerms...) && !isRate && !slices.Contains(strings.Fields(heading), "H")
	isConstant := t.Len() >= fewReadings && t.distinct(column) == 1
	return isMeter || words.has(dutyWords) || t.countsRows(column) || t.holdsFlags(column) || isConstant
}

// holdsFlags reports whether a column of numbers is a yes or a no, and not a constant 1.
func (t *seriesTable) holdsFlags(column int) bool {
	isNo := func(row int) bool { return t.Cell(row, column) == "0" }
	return t.Holds(column, sheet.YesOrNo) && slices.ContainsFunc(t.rows, isNo)
}

// countsRows reports whether a column runs 1, 2, 3… or back, through the table or through each unit, with few gaps.
func (t *seriesTable) countsRows(column int) bool {
	if !t.Holds(column, sheet.Counts) {
		return false
	}
	numbers, _ := t.Numbers(column)
	for _, unitAt := range []int{-1, t.assetAt} {
		last := map[string]float64{}
		var ups, downs, steps int
		least := math.Inf(1)
		for _, row := range t.rows {
			number, err := numbers.At(row)
			if err != nil {
				continue
			}
			unit := t.Cell(row, unitAt)
			before, follows := last[unit]
			last[unit] = number
			least = min(least, number)
			switch {
			case !follows:
				continue
			case number == before+1:
				ups++
			case number == before-1:
				downs++
			}
			steps++
		}
		enough := steps >= 2 && least <= 1 || steps >= fewReadings
		if enough && min(ups, downs) == 0 && 5*max(ups, downs) >= 4*steps {
			return true
		}
	}
	return false
}

// channelIn describes a column, without its values.
func (t *seriesTable) channelIn(column int) *channel {
	if t.channels[column] == nil {
		t.channels[column] = newChannel(t.bareHeading(column), t.Unit(column), column)
	}
	return t.channels[column]
}

// holdsReadings reports whether most of a column's cells are numbers, or most of its first are such as <5 or 4 mm.
func (t *seriesTable) holdsReadings(column int) bool {
	readings, filled := 0, 0
	for _, row := range t.rows[:min(len(t.rows), 100)] {
		cell := t.Cell(row, column)
		if readingPattern().MatchString(cell) || isInThirtySeconds(cell) {
			readings++
		}
		if !t.Missing(row, column) {
			filled++
		}
	}
	return t.Holds(column, sheet.Amounts) || 2*readings > filled
}

// valueCandidates is the columns of numbers that could be readings, or all of them if none could.
func (t *seriesTable) valueCandidates(numeric []int) []int {
	if len(numeric) < 2 || t.Headless() {
		return numeric
	}
	candidates := slices.DeleteFunc(slices.Clone(numeric), func(column int) bool {
		return !t.holdsReadings(column) || t.isContext(column)
	})
	if len(candidates) == 0 {
		return numeric
	}
	return candidates
}

// takeHeadedValue takes the column that is headed as the value, unless another is likelier or others are like it.
func (t *seriesTable) takeHeadedValue(numeric []int) {
	headed := t.Locate(valueRole)
	if headed >= 0 && !t.Overrides(valueRole.Column) && len(numeric) > 1 {
		candidates := t.valueCandidates(numeric)
		hasLike := !t.IsExact(valueRole) && t.timeAt >= 0 && slices.ContainsFunc(candidates, func(other int) bool {
			return other != headed && t.channelIn(other).isLike(t.channelIn(headed))
		})
		isRuledOut := !slices.Contains(candidates, headed) && (!t.IsExact(valueRole) || t.countsRows(headed))
		if hasLike || isRuledOut {
			return
		}
	}
	t.valueAt = t.Take(valueRole)
}

// chooseColumns takes the like columns that are asked for, or that the limit is for. Columns with limits of their own
// are all taken. Otherwise it asks.
func (t *seriesTable) chooseColumns(candidates []int, choice SeriesChoice) {
	if len(candidates) > maxChannels || t.Headless() {
		t.Require(valueRole, "")
		return
	}
	channels := report.ListOf(candidates, t.channelIn)
	for _, c := range channels {
		numbers, _ := t.Numbers(c.column) // an ambiguous mark is asked about if the column is chosen
		c.read(columnNumbers{t, c.column, numbers}, t.rows)
	}
	groups := groupChannels(channels)
	chosen, sure := likeliest(groups, choice.Limit)
	lacksLimit := func(c *channel) bool { return t.limitsNaming(c.column) == nil }
	limited := slices.DeleteFunc(slices.Clone(channels), lacksLimit)
	switch {
	case choice.Gauge != "" && t.gaugeAt < 0 && t.pointsAt == nil:
		named, err := namedGroup(groups, choice.Gauge)
		if err != nil {
			t.Ask(sheet.Question{Text: report.Capitalised(err.Error())})
			return
		}
		chosen, sure = named, true
	case !sure && !choice.Limit.Known && (len(limited) == 1 || len(limited) > 1 && !choice.OneKind):
		chosen, sure = limited, true
		t.areUnlike = true
	case !sure && !choice.Limit.Known && len(limited) == 0:
		chosen, sure = likeliest(groups, t.firstLimit(candidates[0]))
	}
	if !sure || t.timeAt < 0 && len(chosen) > 1 {
		t.askForColumns(candidates, chosen)
		return
	}
	for _, c := range chosen {
		t.valuesAt = append(t.valuesAt, t.TakeAs(valueRole, c.column))
	}
	t.valueAt = t.valuesAt[0]
	t.isOneOfSeveral = true
}

func (t *seriesTable) askForColumns(candidates []int, likely channelGroup) {
	first := likely[0].column
	others := slices.DeleteFunc(slices.Clone(candidates), func(column int) bool { return column == first })
	text := "Which column is to be forecast? It could be " +
		report.Some(report.ListOf(append([]int{first}, others...), t.Heading)) +
		". Name it with --column value=HEADING"
	flags := []string{"--column", valueRole.Name + "=" + t.Reference(first)}
	if len(likely) > 1 && t.gaugeAt < 0 && t.pointsAt == nil && t.timeAt >= 0 {
		flags = []string{"--gauge", likely.name()}
		text += ", or take " + report.Some(likely.names()) + " together with " + sheet.CommandLine(flags...)
	}
	t.Ask(sheet.Question{Text: text + ".", Flags: flags})
}
