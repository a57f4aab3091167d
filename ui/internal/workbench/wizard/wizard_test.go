package wizard_test

import (
	"math"
	"os"
	"slices"
	"strconv"
	"testing"

	"overhaul/model"
	"overhaul/ui/internal/library"
	"overhaul/ui/internal/workbench"
	"overhaul/ui/internal/workbench/wizard"
	"overhaul/ui/internal/workbench/workbenchtest"
)

// start opens the wizard on the questions of a study.
func start(t *testing.T, study string, change ...func(*workbench.Options)) *workbenchtest.Driver {
	t.Helper()
	place := slices.IndexFunc(wizard.Topics(), func(topic wizard.Topic) bool { return topic.Study == study })
	return workbenchtest.Open(t, "coupler", change...).Keys("n").CheckFrame().Keys(strconv.Itoa(place + 1))
}

// say answers questions in turn. An empty answer keeps the usual one.
func say(d *workbenchtest.Driver, answers ...string) *workbenchtest.Driver {
	for _, text := range answers {
		d.Write(text).Keys("enter")
	}
	return d
}

func expectSolved(d *workbenchtest.Driver, study string) {
	d.Helper()
	main := d.Editor()
	if main.Scenario().Study.Name() != study || main.Results.Report == nil || main.Fault() != nil {
		d.Fatalf("no %s study is solved (%v):\n%s", study, main.Fault(), d.Screen())
	}
	d.Sees("Inputs").CheckFrame()
}

func TestEveryDecisionIsSolvedOnItsUsualAnswers(t *testing.T) {
	for _, topic := range wizard.Topics() {
		if topic.Question == topic.Study {
			t.Errorf("the study %s has no decision in the list", topic.Study)
			continue
		}
		d := start(t, topic.Study).Sees(topic.Question, "? guess")
		d.Resize(40, 10).CheckFrame().Resize(140, 40).CheckFrame().Resize(80, 24).CheckFrame()
		expectSolved(d.Keys("pgdown"), topic.Study)
		if len(d.Editor().Scenario().Guessed()) == 0 {
			t.Errorf("%s has no guesses", topic.Study)
		}
		d.Sees("rests", "guesses:", "more.")
	}
}

func TestOnlyTheAnswersThatWereKeptAreGuesses(t *testing.T) {
	d := say(start(t, "interval"), "Fan bearing", "", "", "3 years", "", "€", "1,200", "").Keys("pgdown")
	d.Holds("life.typical", model.Number(3*8766)).Holds("cost.preventive", model.Number(1200))
	d.Holds("guessed", model.Names{"life.earliest", "cost.failure"}).Sees("Fan bearing*", "? 6,000")

	d.Keys("m")
	if d.Editor().Fault() != nil {
		t.Fatal(d.Editor().Fault())
	}
	d.Keys("esc").GoTo("cost.failure").Keys("right").Holds("guessed", model.Names{"life.earliest", "cost.failure"})
	d.Enter("cost.failure", "6000").Holds("guessed", model.Names{"life.earliest"}).Misses("? 6,000")
	d.Keys("x").Sees("? 6,000")
}

func TestAnAnswerThatCannotBeUsedKeepsTheCursor(t *testing.T) {
	d := say(start(t, "interval"), "", "", "", "soon").Sees(`! found "soon"`)
	say(d, "3 m").Sees(`"m" is no unit of time`)
	say(d, "6 wk", "2 months").Sees("must start before the typical life, 1,008 hours")
	d.Keys("up up pgdown").Sees("must start before")
	say(d, "2 wk").Keys("esc enter").Sees("6 wk", "2 wk")
}

func TestABareNumberTakesTheUnitThatItReplaces(t *testing.T) {
	d := say(start(t, "inspection"), "", "", "50").Sees("50 years").Keys("pgdown")
	d.Holds("life.mean", model.Number(50*365.25))

	// The user has chosen hours, and the question shows years.
	for key, hours := range map[string]model.Number{"1": 900 * 8766, "2": 900} {
		d = say(start(t, "interval"), "", "", "", "900").Sees("Which unit?", "900 years", "900 hours")
		d.Keys(key+" pgdown").Holds("life.typical", hours)
	}
}

func TestAUnitOfUseNeedsItsCountInAYear(t *testing.T) {
	d := say(start(t, "sequential"), "", "").Keys("left left left enter").Sees("How many km in a year?")
	say(d, "30000", "2 years", "25000 km", "80%").Keys("pgdown")
	expectSolved(d, "sequential")
	d.Holds("life.typical", model.Number(60_000)).Holds("repair.age_factor", model.Number(0.2))
}

func TestAConditionModelHasTheMeanTimesAndTheSensorThatWereGiven(t *testing.T) {
	d := say(start(t, "condition"), "", "", "20 wk", "10 wk", "35 days", "90%", "", "300", "4000", "25")
	expectSolved(d, "condition")
	d.Holds("action.continue.transition",
		model.Matrix{{0.95, 0.05, 0, 0}, {0, 0.9, 0.1, 0}, {0, 0, 0.8, 0.2}, {0, 0, 0, 1}})
	d.Holds("condition.sensor", model.Matrix{{0.9, 0.1, 0, 0}, {0.05, 0.9, 0.05, 0}, {0, 0.1, 0.9, 0}, {0, 0, 0, 1}})
	d.Holds("action.replace.cost", model.Numbers{300, 300, 300, 4000}).Holds("guessed", nil)
}

// lives are made up.
const lives = "days\n310\n420\n455\n530\n580\n610\n690\n720\n800\n850\n930\n1100\n"

func TestALifeFromAFile(t *testing.T) {
	t.Chdir(t.TempDir())
	err := os.WriteFile("lives.txt", []byte(lives), 0o666)
	if err != nil {
		t.Fatal(err)
	}
	const chooseFile = "left enter enter enter"
	for _, study := range []string{"interval", "sequential"} {
		d := say(start(t, study), "").Keys(chooseFile).Sees("Fitted: ").Keys("pgdown")
		expectSolved(d, study)
		d.Holds("units.time", model.Text("day"))
		if len(d.Editor().Scenario().Fit.Values) == 0 {
			t.Errorf("%s lost the fit", study)
		}
	}

	d := say(start(t, "shutdown"), "", "", "", "1", "").Keys(chooseFile).Keys("pgdown")
	expectSolved(d, "shutdown")
	life, _ := d.Editor().Scenario().Study.(*model.Shutdown).Parts[0].Life.Build()
	const meanHours = 24 * 7995.0 / 12
	if life.Mean() < 0.98*meanHours || life.Mean() > 1.02*meanHours {
		t.Errorf("the mean life is %v hours, and that of the records %v", life.Mean(), meanHours)
	}
}

func TestAFittedStudyKeepsItsAdviceInAnotherTimeUnit(t *testing.T) {
	t.Chdir(t.TempDir())
	err := os.WriteFile("lives.csv", []byte(lives), 0o666)
	if err != nil {
		t.Fatal(err)
	}
	d := say(start(t, "interval"), "").Keys("left enter enter enter pgdown")
	inDays := d.Editor().Results.Report
	inHours := d.Enter("units.time", "hour").Keys("c").Editor().Results.Report
	ratio := inHours.Found["policy.interval"] / inDays.Found["policy.interval"]
	isSame := math.Abs(ratio/24-1) < 1e-3
	if len(inDays.Inputs.Fit.Draws) == 0 || !isSame || len(inHours.Warnings) != len(inDays.Warnings) {
		t.Errorf("the interval grew %v times, with the warnings %q", ratio, inHours.Warnings)
	}
}

func TestANewStudyIsNotLostUnsaved(t *testing.T) {
	home := t.TempDir()
	t.Chdir(home)
	withDrafts := func(o *workbench.Options) { o.Drafts = library.LocalDrafts(func(string) string { return home }) }
	d := say(start(t, "interval", withDrafts), "Belt 2/B").Keys("pgdown q").Sees("not saved").Keys("esc")
	kept, err := d.KeepEdits()
	if !kept || err != nil {
		t.Errorf("no draft was kept (%v)", err)
	}
	d.Keys("s enter").Misses("Belt 2/B*")
	workbenchtest.FileHas(t, "belt-2-b.toml", `guessed = ["life.typical"`)
	kept, _ = d.KeepEdits()
	if kept {
		t.Error("the draft outlived the save")
	}
}
