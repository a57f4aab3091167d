package forecasting

import (
	"slices"
	"strings"

	"overhaul/model/records"
	"overhaul/model/sheet"
)

// The limits that a table may give, as places in limitColumns.
const (
	alertLimit = iota
	alarmLimit
	lowerLimit // of a band, whose upper limit is the alarm
	limitCount
)

// limitColumns is where the limits of a column of readings are. One that it lacks is at -1.
type limitColumns [limitCount]int

func (l limitColumns) areGiven() bool { return l[alertLimit] >= 0 || l[alarmLimit] >= 0 }

var (
	alertWords = newVocabulary(`*alert warn *warning caution pre_alarm prealarm atencao aviso precaucion *warngrenz
		*warnwert *warnung *voralarm *avertissement *preallarme attenzione *waarschuw`)
	// Of several columns that could be the alarm, the one with the earliest of these is.
	alarmWords = []vocabulary{
		newVocabulary(`*alarm *allarm`),
		newVocabulary(`trip danger critical shutdown action *condemn reject discard *retire scrap perigo peligro critico
			disparo *abschalt *gefahr *declenche blocco pericolo *afkeur`),
		newVocabulary(`*limit threshold *allow *permissible *permitted required umbral *admis *permitid *grenz *zulassig
			seuil soglia *ammess *grens *drempel *toegestaan`),
		func() []string { return slices.Concat(lowerWords(), upperWords()) },
	}
	lowerWords = newVocabulary(`min *minim tmin *mindest lower low lsl inferior inferieure inferiore *untere *untergrenz
		*ondergrens *retire`)
	upperWords = newVocabulary(`max *maxim *massim *hochst upper high usl superior superieure superiore *obere
		*obergrenz *bovengrens`)
)

// sideOf says which way is worse by a limit's heading: down for a minimum.
func (t *seriesTable) sideOf(column int) direction {
	if column < 0 {
		return undecided
	}
	words := t.headingOf(column)
	switch {
	case words.has(lowerWords):
		return down
	case words.has(upperWords):
		return up
	}
	return undecided
}

// findLimits lists the columns that are headed like limits, the likeliest first. They must also stay the same, since
// "Min thickness" and "Max temperature" may be readings.
func (t *seriesTable) findLimits() {
	numeric := t.numericColumns()
	if len(numeric) < 2 || t.Headless() {
		return
	}
	var found []int
	for _, words := range slices.Concat([]vocabulary{alertWords}, alarmWords) {
		for _, column := range numeric {
			isValue := column == t.Locate(valueRole) && t.IsExact(valueRole)
			isNew := !isValue && !slices.Contains(found, column) && t.headingOf(column).has(words)
			if isNew && !t.holdsFlags(column) && t.isSteady(column) {
				found = append(found, column)
			}
		}
	}
	if len(found) < len(numeric) {
		t.limitsAt = found
	}
}

func (t *seriesTable) headingOf(column int) phrase { return t.channelIn(column).words }

// limitsNaming is the limits whose headings repeat a column's, or else name its quantity.
func (t *seriesTable) limitsNaming(column int) []int {
	var byName, byQuantity []int
	measures := t.channelIn(column).quantity.name
	for _, limit := range t.limitsAt {
		if strings.Contains(string(t.headingOf(limit)), string(t.headingOf(column))) {
			byName = append(byName, limit)
		} else if measures != "" && measures != concentration && t.channelIn(limit).quantity.name == measures {
			byQuantity = append(byQuantity, limit)
		}
	}
	if byName != nil {
		return byName
	}
	return byQuantity
}

// limitsOf finds the limits of a column of readings. One headed "Max temperature" is not the vibration's.
func (t *seriesTable) limitsOf(column int) limitColumns {
	own := t.limitsNaming(column)
	isNamed := t.channelIn(column).quantity.name != ""
	for _, limit := range t.limitsAt {
		if !isNamed || t.channelIn(limit).quantity.name == "" {
			own = append(own, limit)
		}
	}
	isAlert := func(limit int) bool { return t.headingOf(limit).has(alertWords) }
	found := limitColumns{t.headedLimit(alertRole), t.headedLimit(alarmRole), -1}
	alarms := slices.DeleteFunc(slices.Clone(own), isAlert)
	if found[alarmLimit] < 0 && !t.Overrides(alarmRole.Column) && len(alarms) > 0 {
		found[alarmLimit], found[lowerLimit] = t.bandIn(alarms)
	}
	alert := slices.IndexFunc(own, isAlert)
	if found[alertLimit] < 0 && !t.Overrides(alertRole.Column) && alert >= 0 && found[lowerLimit] < 0 {
		found[alertLimit] = own[alert]
	}
	return found
}

// headedLimit is the column of a limit's role, unless it says only whether the alarm rang.
func (t *seriesTable) headedLimit(role sheet.Role) int {
	column := t.Locate(role)
	isText := t.Holds(column, sheet.AnyText) && !t.hasNumbers(column) && !t.holdsReadings(column)
	isState := isText || t.holdsFlags(column)
	if isState && !t.Overrides(role.Column) {
		return -1
	}
	return column
}

// bandIn returns the first of some limits and -1, or with one for its other side, the upper and the lower.
func (t *seriesTable) bandIn(limits []int) (alarm, lower int) {
	first := limits[0]
	side := t.sideOf(first)
	at := slices.IndexFunc(limits, func(limit int) bool { return side != undecided && t.sideOf(limit) == -side })
	switch {
	case at < 0:
		return first, -1
	case side == up:
		return first, limits[at]
	}
	return limits[at], first
}

// firstLimit is the first number that the table gives as a column's limit.
func (t *seriesTable) firstLimit(column int) records.Optional {
	limits := t.limitsOf(column)
	for _, limitAt := range []int{limits[alarmLimit], limits[alertLimit]} {
		numbers, _ := t.Numbers(limitAt) // an ambiguous mark is asked about when the limit is read
		var limit channel
		if limitAt >= 0 {
			limit.read(columnNumbers{t, limitAt, numbers}, t.rows)
		}
		if limit.values != nil {
			return records.Optional{Value: limit.values[0], Known: true}
		}
	}
	return records.Optional{}
}

// isSteady reports whether a column all but stays the same for each unit and gauge.
func (t *seriesTable) isSteady(column int) bool {
	last := map[[2]string]string{}
	changes, repeats := 0, 0
	for _, row := range t.rows {
		if t.Missing(row, column) {
			continue
		}
		series := [2]string{t.Cell(row, t.assetAt), t.gaugeOf(row)}
		before, follows := last[series]
		last[series] = t.Cell(row, column)
		if follows && before != last[series] {
			changes++
		} else if follows {
			repeats++
		}
	}
	return changes <= len(last) && 4*changes <= repeats
}

// takeLimits counts the limits' columns as read.
func (t *seriesTable) takeLimits(limits limitColumns) {
	for place, role := range []sheet.Role{alertLimit: alertRole, alarmLimit: alarmRole, lowerLimit: alarmRole} {
		if limits[place] == t.Locate(role) {
			t.Take(role)
		} else {
			t.TakeAs(role, limits[place])
		}
	}
}
