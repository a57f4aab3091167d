package workbench

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"overhaul/model"
	"overhaul/ui/internal/report"
)

// candidate is one reading of a typed number.
type candidate struct {
	value float64
	words string
}

// notation is one way to write numbers. The screen's own comes first.
type notation struct {
	pattern *regexp.Regexp
	plain   *strings.Replacer
}

var notations = sync.OnceValue(func() []notation {
	build := func(group, point string) notation {
		g, p := "["+group+" '_]", "["+point+"]"
		return notation{
			regexp.MustCompile(`^[-+]?(([1-9]\d{0,2}(` + g + `\d{3})+|\d+)(` + p + `\d*)?|` + p + `\d+)([eE][-+]?\d+)?$`),
			strings.NewReplacer(group, "", " ", "", "'", "", "_", "", point, "."),
		}
	}
	return []notation{build(",", "."), build(".", ",")}
})

// readNumber returns what typed text may mean in a field that now holds present; nil if it is no number.
//
// 1,200 and 1.200 have two readings. The screen's own notation is taken when it is also the one nearer
// to the present value. Otherwise both are returned, and the user is asked.
func readNumber(text string, f model.Field, present float64) []candidate {
	digits, percent := strings.CutSuffix(strings.NewReplacer("\u00a0", " ", "\u202f", " ", "−", "-").Replace(text), "%")
	digits = strings.TrimSpace(digits)
	var values []float64
	for _, n := range notations() {
		if x, err := strconv.ParseFloat(n.plain.Replace(digits), 64); err == nil && n.pattern.MatchString(digits) && (values == nil || x != values[0]) {
			values = append(values, x)
		}
	}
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
		switch amount := report.Exact(x) + "%"; {
		case !percent:
			offer(x, "")
		case f.Unit.IsShare():
			offer(report.Tidy(x/100), "")
		case digits[0] == '+' || digits[0] == '-':
			offer(report.Tidy(present*(1+x/100)), "")
		default:
			offer(report.Tidy(present*(1+x/100)), ", which is "+amount+" more")
			offer(report.Tidy(present*(1-x/100)), ", which is "+amount+" less")
			offer(report.Tidy(present*x/100), ", which is "+amount+" of it")
		}
	}
	return all
}
