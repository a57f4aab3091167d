package forecasting

import (
	"maps"
	"slices"
	"strings"

	"overhaul/model/sheet"
	"overhaul/ui/internal/report"
)

// findPoints finds the columns that tell apart a unit's rows with the same time, such as a position and a direction,
// so that their readings are not averaged. They become part of the gauge's name.
func (t *seriesTable) findPoints() {
	if t.timeAt < 0 || t.Overrides(gaugeRole.Column) {
		return
	}
	count := func(extra int) int {
		seen := map[[4]string]bool{}
		for _, row := range t.rows {
			seen[[4]string{t.Cell(row, t.assetAt), t.gaugeOf(row), t.timeCell(row), t.Cell(row, extra)}] = true
		}
		return len(seen)
	}
	for _, column := range append(t.spareColumns(), t.Locate(typeRole)) {
		if !t.Holds(column, sheet.FewWords) || t.Mentions(column, "person", "description", "status") {
			continue
		}
		series := count(-1)
		if 4*series > 3*t.Len() {
			return
		}
		if 2*count(column) >= 3*series {
			t.pointsAt = append(t.pointsAt, column)
		}
	}
}

// gaugeOf names what a row is a reading of, or is empty.
func (t *seriesTable) gaugeOf(row int) string {
	name := t.Cell(row, t.gaugeAt)
	for _, column := range t.pointsAt {
		name = strings.TrimSpace(name + " " + t.Cell(row, column))
	}
	return name
}

// chooseGauges keeps the rows of the like gauges that are asked for, or that the limit is for. Gauges with limits of
// their own are all kept. Otherwise it asks, and goes on with the likeliest.
func (t *readingsTable) chooseGauges(choice SeriesChoice) error {
	for _, column := range t.pointsAt {
		t.TakeAs(gaugeRole, column)
	}
	rowsOf := map[string][]int{}
	for _, row := range t.rows {
		name := t.gaugeOf(row)
		if name != "" {
			rowsOf[name] = append(rowsOf[name], row)
		}
	}
	if len(rowsOf) == 0 {
		return nil
	}
	if len(rowsOf) > maxChannels {
		return t.Errorf(-1, t.gaugeAt, "found %d gauges; the limit is %d", len(rowsOf), maxChannels)
	}
	names := slices.Sorted(maps.Keys(rowsOf))
	groups := groupChannels(report.ListOf(names, func(name string) *channel {
		c := newChannel(name, "", t.valueAt)
		c.read(t.values[0].numbers, rowsOf[name])
		return c
	}))
	chosen, sure := likeliest(groups, choice.Limit)
	hasLimits := t.limitsOf(t.valueAt).areGiven()
	switch {
	case choice.Gauge != "":
		var err error
		chosen, err = namedGroup(groups, choice.Gauge)
		if err != nil {
			return t.Errorf(-1, -1, "%v", err)
		}
	case len(groups) > 1 && hasLimits && !choice.Limit.Known && !choice.OneKind:
		chosen = slices.Concat(groups...)
		t.areUnlike = true
	case !sure:
		text := "The rows are of " + report.Some(names) + "; choose one with --gauge."
		t.Ask(sheet.Question{Text: text, Flags: []string{"--gauge", chosen.name()}})
	default:
		t.isOneOfSeveral = t.isOneOfSeveral || len(groups) > 1
	}
	kept := map[string]bool{"": true} // a row with no gauge may tell of a renewal
	for _, c := range chosen {
		kept[c.name] = true
	}
	t.rows = slices.DeleteFunc(t.rows, func(row int) bool { return !kept[t.gaugeOf(row)] })
	t.hasGauges = true
	if len(chosen) < len(names) {
		t.Note("only the rows of " + report.Some(chosen.names()))
	}
	return nil
}
