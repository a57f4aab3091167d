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

// candidate is one reading of a typed number.
type candidate struct {
	value float64
	words string // for the question that asks which was meant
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

// readNumber returns what typed text may mean in a field that now holds present; nil if it is no number.
//
// 1,200 and 1.200 have two readings. The screen's own notation is taken when it is also the one nearer
// to the present value. Otherwise both are returned, and the user is asked.
func readNumber(text string, f model.Field, present float64) []candidate {
	text = strings.NewReplacer("\u00a0", " ", "\u202f", " ", "−", "-").Replace(text)
	digits, percent := strings.CutSuffix(text, "%")
	digits = strings.TrimSpace(digits)
	values := parseNumber(digits)
	distance := func(x float64) float64 { return math.Abs(math.Log(math.Abs(x / present))) }
	if len(values) == 2 && !percent && distance(values[0]) < distance(values[1]) {
		values = values[:1]
	}
	var all []candidate
	offer := func(x float64, how string) {
		if percent && f.Kind == model.IntegerField {
			x = math.Round(x)
		}
		all = append(all, candidate{x, report.Exact(x) + how})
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
	return all
}
