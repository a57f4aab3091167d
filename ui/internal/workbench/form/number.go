package form

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"overhaul/model"
	"overhaul/ui/internal/report"
)

// Reading is one thing that a typed number may mean.
type Reading struct {
	Value float64
	Words string // for the question that asks which was meant
}

// notation is one way to write numbers.
type notation struct {
	pattern *regexp.Regexp
	toGo    *strings.Replacer // rewrites a match for strconv
}

func newNotation(groupMark, decimalMark string) notation {
	group := "[" + groupMark + " '_]"
	point := "[" + decimalMark + "]"
	whole := `([1-9]\d{0,2}(` + group + `\d{3})+|\d+)`
	return notation{
		pattern: regexp.MustCompile(`^[-+]?(` + whole + `(` + point + `\d*)?|` + point + `\d+)([eE][-+]?\d+)?$`),
		toGo:    strings.NewReplacer(groupMark, "", " ", "", "'", "", "_", "", decimalMark, "."),
	}
}

// notations are the screen's own, 1,234.5, and then 1.234,5.
var notations = sync.OnceValue(func() []notation {
	return []notation{newNotation(",", "."), newNotation(".", ",")}
})

// parseNumber returns the different values that text has in the notations: none, one or two.
func parseNumber(text string) (values []float64) {
	for _, n := range notations() {
		x, err := strconv.ParseFloat(n.toGo.Replace(text), 64)
		if err == nil && n.pattern.MatchString(text) && !slices.Contains(values, x) {
			values = append(values, x)
		}
	}
	return values
}

// withUnit splits a number from the word after it.
var withUnit = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^([-+\d.,' _]+(?:[eE][-+]?\d+)?) *(\pL.*)$`)
})

// parseTime is parseNumber for a time with a unit, such as "1,5 years". The values are in the scenario's unit.
func parseTime(text string, f model.Field, units model.Units) (values []float64, err error) {
	match := withUnit().FindStringSubmatch(text)
	if match == nil {
		return nil, nil
	}
	for _, x := range parseNumber(strings.TrimSpace(match[1])) {
		t, err := units.ParseTime(model.Number(x).String() + " " + match[2])
		if err != nil {
			return nil, model.Errorf(f.Key, "%v", err)
		}
		values = append(values, t)
	}
	return values, nil
}

// ReadNumber returns what typed text may mean in a field that now holds present; nil if it is no number. The
// error says why the unit of a time cannot be used.
//
// 1,200 and 1.200 have two readings. The screen's own notation is taken when it is also the one nearer
// to the present value. Otherwise both are returned, and the user is asked.
func ReadNumber(text string, f model.Field, units model.Units, present float64) (all []Reading, err error) {
	text = strings.NewReplacer("\u00a0", " ", "\u202f", " ", "−", "-").Replace(text)
	digits, percent := strings.CutSuffix(text, "%")
	digits = strings.TrimSpace(digits)
	values := parseNumber(digits)
	if values == nil && f.Unit == model.Time && f.Kind == model.NumberField && !percent {
		values, err = parseTime(digits, f, units)
	}
	distance := func(x float64) float64 { return math.Abs(math.Log(math.Abs(x / present))) }
	if len(values) == 2 && !percent && distance(values[0]) < distance(values[1]) {
		values = values[:1]
	}
	offer := func(x float64, how string) {
		if percent && f.Kind == model.IntegerField {
			x = math.Round(x)
		}
		all = append(all, Reading{x, report.Exact(x) + how})
	}
	for _, x := range values {
		switch {
		case !percent:
			offer(x, "")
		case f.Unit.IsShare():
			offer(report.Tidy(x/100), "")
		case digits[0] == '+' || digits[0] == '-':
			offer(report.Tidy(present*(1+x/100)), "")
		default:
			amount := report.Exact(x) + "%"
			offer(report.Tidy(present*(1+x/100)), ", which is "+amount+" more")
			offer(report.Tidy(present*(1-x/100)), ", which is "+amount+" less")
			offer(report.Tidy(present*x/100), ", which is "+amount+" of it")
		}
	}
	return all, err
}

// isNumber reports whether text is a number or a percentage.
func isNumber(text string) bool {
	readings, _ := ReadNumber(text, model.Field{}, model.Units{}, 1) // only a time can be at fault
	return readings != nil
}

// Allowed says in the form's own terms what a field takes.
func Allowed(f model.Field) string {
	switch {
	case f.Kind == model.ChoiceField && f.Labels != nil:
		return "one of: " + strings.Join(f.Labels, ", ")
	case f.Kind != model.NumberField:
	case readsAsPercentage(f) && f.Range.Max == 1 && (f.Range.Min == 0 || f.Range.Min >= 0.001):
		limits := f.Range
		limits.Min, limits.Max = percentage(limits.Min), 100
		return "a share " + limits.String() + "%, typed as 80% or 0.8"
	case f.Unit == model.Time:
		return "a time such as 500, 6 wk or 3 years"
	}
	return f.Allowed()
}
