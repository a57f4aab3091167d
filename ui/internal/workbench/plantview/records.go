package plantview

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"overhaul/model"
	"overhaul/model/records"
	"overhaul/ui/internal/plant"
	"overhaul/ui/internal/plot"
	"overhaul/ui/internal/study"
	"overhaul/ui/internal/workbench/dialog"
	"overhaul/ui/internal/workbench/editor"
	"overhaul/ui/internal/workbench/screen"
)

// recordEditor holds the dialogs that change the records of one asset.
type recordEditor struct {
	common  *screen.Common
	editor  *editor.Model
	db      database
	asset   *records.Asset // nil if none is selected
	changed func()         // runs after each change
}

func (s *listScreen) newRecordEditor(asset *records.Asset, changed func()) recordEditor {
	return recordEditor{common: s.Common(), editor: s.editor, db: s.db, asset: asset, changed: changed}
}

func (r recordEditor) bindings() []screen.Binding {
	writable := !r.db.ReadOnly
	lacksScenario := r.asset != nil && r.asset.Scenario == ""
	return []screen.Binding{
		{
			Keys: "a", Verb: screen.VerbIf(writable, "log"), Disabled: r.asset == nil,
			Help: "Log a failure, a PM, a reading, a replacement or an inspection, or set an alarm",
			Do:   r.ifWritable(r.askWhatToLog),
		},
		{
			Keys: "A", Verb: screen.VerbIf(writable && lacksScenario, "attach"), Disabled: r.asset == nil,
			Help: "Attach a scenario to the asset or its class: " +
				"one fitted to the records, or the one on the main screen",
			Do: r.ifWritable(r.askWhatToAttach),
		},
	}
}

func (r recordEditor) ifWritable(do func()) func(string) {
	if r.db.ReadOnly {
		return func(string) { r.common.ShowError(records.ErrReadOnly) }
	}
	return screen.AnyKey(do)
}

// write makes a change in a job of its own, which nothing that the user does next can stop.
func (r recordEditor) write(change func(context.Context, plant.Site) (screen.Notice, error), fail func(error)) {
	r.common.Notice = screen.Notice{Text: "Writing…"}
	r.common.Start(new(screen.Job), func(ctx context.Context, _ *screen.Tracker) (func(), error) {
		site, err := r.db.site(ctx)
		if err != nil {
			return nil, err
		}
		notice, err := change(ctx, site)
		if err != nil {
			return nil, err
		}
		return func() {
			r.common.Notice = notice
			r.changed()
		}, nil
	}, fail)
}

// doneNotice says what was done, with the first warning if there is one.
func doneNotice(text string, warnings []string) screen.Notice {
	if len(warnings) > 0 {
		return screen.Notice{Text: text + " " + warnings[0], Style: plot.Caution}
	}
	return screen.Notice{Text: text, Style: plot.Good}
}

// askNumber goes on with what was typed, once that is a number or blank.
func (r recordEditor) askNumber(title, text string, then func(records.Optional) error) {
	dialog.Prompt(r.common, title, text, "", func(typed string) error {
		x, err := plant.ParseNumber(typed)
		if err != nil {
			return err
		}
		return then(x)
	})
}

func (r recordEditor) remove(entry plant.Entry) {
	remove := func() {
		r.write(func(ctx context.Context, _ plant.Site) (screen.Notice, error) {
			return doneNotice(fmt.Sprintf("Removed %s.", entry), nil), r.db.Remove(ctx, entry.Name())
		}, r.common.ShowError)
	}
	text := fmt.Sprintf("This takes %s out of the records of %s.", entry, r.asset.Name)
	dialog.Ask(r.common, "Remove?", text, dialog.Answer{Key: "y", Text: "remove it", Do: remove})
}

func (r recordEditor) askWhatToAttach() {
	name := r.asset.Name
	class := r.asset.Class
	onScreen := r.editor.Scenario()
	answer := func(key, text string, which records.Selection, scenario *model.Scenario) dialog.Answer {
		return dialog.Answer{Key: key, Text: text, Do: func() { r.attach(which, scenario) }}
	}
	oneAsset := records.Selection{Assets: []string{name}}
	answers := []dialog.Answer{
		answer("f", "fit one to the records of "+name, oneAsset, nil),
		answer("m", "give "+name+" the one on the main screen", oneAsset, onScreen),
	}
	if class != "" {
		wholeClass := records.Selection{Class: class}
		answers = append(answers,
			answer("F", "fit one to the whole class "+class, wholeClass, nil),
			answer("M", "give the class the one on the main screen", wholeClass, onScreen))
	}
	text := fmt.Sprintf("The main screen holds “%s”.", study.Title(onScreen))
	if r.asset.Scenario != "" {
		text = name + " has a scenario, which this replaces. " + text
	}
	dialog.Ask(r.common, "Attach a scenario", text, answers...)
}

// attach attaches a scenario, or with nil fits one, asking for the costs if the records have none.
func (r recordEditor) attach(which records.Selection, scenario *model.Scenario, costs ...model.Setting) {
	r.write(func(ctx context.Context, site plant.Site) (screen.Notice, error) {
		result, err := site.Attach(ctx, r.db.File, which, scenario, plant.FitChoices{Settings: costs})
		if err != nil {
			return screen.Notice{}, err
		}
		return doneNotice(result.Answer, result.Warnings), nil
	}, func(err error) {
		missing, ok := errors.AsType[plant.MissingCosts](err)
		if ok {
			r.askForCost(missing[0], which, costs)
		} else {
			r.common.ShowError(err)
		}
	})
}

// askForCost adds one cost to those already given, and tries the fit again.
func (r recordEditor) askForCost(key string, which records.Selection, given []model.Setting) {
	what := "a planned job"
	if key == "cost.failure" {
		what = "a failure"
	}
	r.common.Notice = screen.Notice{}
	title := "Fit " + cmp.Or(which.Class, strings.Join(which.Assets, ", "), "policies")
	r.askNumber(title, "The records do not say what "+what+" costs. What does it?", func(cost records.Optional) error {
		if cost.Value <= 0 {
			return errors.New("the cost takes a number above 0")
		}
		r.attach(which, nil, append(given, model.Setting{Key: key, Value: model.Number(cost.Value)})...)
		return nil
	})
}
