package wizard

import (
	"slices"
	"strings"

	"overhaul/model"
	"overhaul/ui/internal/report"
)

// The ways in which a user may know a life.
const (
	fromTypical = "typical"
	fromPattern = "pattern"
	fromFile    = "file"
)

// askUnitLife asks for the life of a study's one unit, and for the unit of time. It returns the study that was
// fitted to a file, if the life comes from one.
func (v *interview) askUnitLife(usualTimeUnit string) (fitted *model.Scenario) {
	const prefix = "life."
	source, fitted := v.askLifeSource(prefix)
	if fitted != nil && fitted.Units.Time != "" {
		v.units.Time = fitted.Units.Time
	} else {
		v.askTimeUnit(usualTimeUnit)
	}
	v.askUsePerYear()
	switch {
	case fitted == nil:
		v.askPlainLife(prefix, source)
	case fitted.Study.Name() == v.study:
		v.start = fitted
	default:
		v.copyLife(prefix, fitted)
		v.fit = fitOfLife(fitted.Fit)
	}
	return fitted
}

// fitOfLife returns what still holds of a fit when its life alone goes into another study. The draws do not,
// since they were made for the study that the records lead to.
func fitOfLife(fit model.Fit) model.Fit {
	isOther := func(key string) bool { return !strings.HasPrefix(key, "life.") }
	if slices.ContainsFunc(fit.Keys, isOther) {
		return model.Fit{Source: fit.Source}
	}
	return model.Fit{Source: fit.Source, Note: fit.Note, Keys: fit.Keys, Values: fit.Values}
}

// askComponentLife asks for the life of one component of a line.
func (v *interview) askComponentLife(prefix string) {
	source, fitted := v.askLifeSource(prefix)
	if fitted == nil {
		v.set(prefix+"distribution", model.Text(model.Weibull))
		v.askPlainLife(prefix, source)
		return
	}
	if fitted.Units.Time == "" {
		v.questions[len(v.questions)-1].meaning = "in hours"
		v.copyLife(prefix, fitted)
		return
	}
	converted, err := fitted.ConvertTime(v.units.Time, 0)
	if err != nil {
		v.refuse("its times are in %s, and those of the line are in hours", fitted.Units.Time)
		return
	}
	v.copyLife(prefix, converted)
}

// copyLife sets the fields under a prefix to those of a fitted study's life.
func (v *interview) copyLife(prefix string, fitted *model.Scenario) {
	for _, f := range fitted.Fields() {
		name, isLife := strings.CutPrefix(f.Key, "life.")
		if isLife && f.Value() != nil {
			v.set(prefix+name, f.Value())
		}
	}
}

// askLifeSource asks what the user knows of a life and, if that is in a file, which file.
func (v *interview) askLifeSource(prefix string) (source string, fitted *model.Scenario) {
	source, _ = v.choose(question{
		key: prefix + "source", text: "What do you know of its life?", usual: fromTypical, isKnown: true,
		help: "Records of failures are best. Without them, what the crew has seen will do.",
		choices: []choice{
			{fromTypical, "typical and earliest failure"},
			{fromPattern, "mean life and pattern"},
			{fromFile, "records in a file"},
		},
	})
	if source != fromFile {
		return source, nil
	}
	q := question{key: prefix + "file", text: "Which file?",
		help: "A CSV or Excel table of ages at failure, with the units that still run, or a log of repairs."}
	fitted = v.add(&q, fileKind).fitted
	if fitted == nil {
		q.fault = model.Errorf(q.key, "press enter to choose the file")
	} else {
		q.help = "Fitted: " + fitted.Fit.Source
	}
	v.questions = append(v.questions, q)
	return source, fitted
}

// askPlainLife asks for a life in the words of people who work with the equipment.
func (v *interview) askPlainLife(prefix, source string) {
	switch source {
	case fromTypical:
		typical := v.numberField(question{key: prefix + "typical", text: "How long does one typically last?",
			usual: "2 years", unit: model.Time,
			help: "Left to run, half of them have failed by this age. Type a unit if you like: 3 years, 6 wk, 500 h."})
		earliest := v.numberField(question{key: prefix + "earliest", text: "How early do failures start?",
			usual: v.aboutTime(0.45 * typical), unit: model.Time,
			help: "One in ten has failed by this age. Leave out those that were faulty or badly fitted."})
		if earliest >= typical {
			v.refuse("failures must start before the typical life, %s", report.Units{Units: v.units}.Span(typical))
		}
	case fromPattern:
		v.numberField(question{key: prefix + "mean", text: "How long does one last on average?",
			usual: "2 years", unit: model.Time,
			help: "The mean life of units that are left to fail. Type a unit if you like: 3 years, 6 wk, 500 h."})
		pattern, isGuess := v.choose(question{
			key: prefix + "pattern", text: "How do they fail?", usual: "gradual",
			help: "Under clear wear most fail at 0.6 to 1.4 times the mean; under sudden wear, 0.7 to 1.2.",
			choices: []choice{
				{"early", "early failures"}, {"random", "at random"}, {"gradual", "gradual wear"},
				{"clear", "clear wear"}, {"sudden", "sudden wear"},
			},
		})
		v.set(prefix+"pattern", model.Text(pattern))
		v.markIf(isGuess, prefix+"pattern")
	}
}

// aboutTime writes a rough length of time with its unit.
func (v *interview) aboutTime(t float64) string {
	return about(t) + " " + report.Units{Units: v.units}.Times()
}
