package workbench

import (
	"cmp"
	"errors"
	"slices"

	"overhaul/ui/internal/library"
	"overhaul/ui/internal/plot"
	"overhaul/ui/internal/workbench/screen"
)

// plotSwitch changes the kind of plot, and remembers the choice.
type plotSwitch struct {
	common     *screen.Common
	kinds      []plot.Kind // that the terminal can show
	preference library.Preference
}

// newPlotSwitch starts with the kind that was asked for, or else with the remembered one if this
// terminal can show it.
func newPlotSwitch(common *screen.Common, asked plot.Kind, preference library.Preference) plotSwitch {
	kinds := common.Look.Kinds()
	remembered := plot.Kind(preference.Get())
	if !slices.Contains(kinds, remembered) {
		remembered = ""
	}
	common.Look = common.Look.With(cmp.Or(asked, remembered))
	if asked != "" && !slices.Contains(kinds, asked) { // the user knows the terminal better
		kinds = append([]plot.Kind{asked}, kinds...)
	}
	return plotSwitch{common, kinds, preference}
}

// addTo puts the key among the global ones, before the last, which ends the footer.
func (s plotSwitch) addTo(global []screen.Binding) []screen.Binding {
	return slices.Insert(global, len(global)-1, screen.Binding{
		Keys: "g", Verb: "plot style", Minor: true,
		Help: "Draw plots in braille, lines or ASCII. The choice is remembered",
		Do:   screen.AnyKey(s.next),
	})
}

func (s plotSwitch) next() {
	common := s.common
	if len(s.kinds) == 1 {
		common.ShowError(errors.New("the locale is not UTF-8, so plots stay in ASCII; --plot lines overrides that"))
		return
	}
	now := slices.Index(s.kinds, common.Look.Kind())
	kind := s.kinds[(now+1)%len(s.kinds)]
	common.Look = common.Look.With(kind)
	common.Notify("Plot style: " + kind.String() + ". Press g again for " + s.kinds[(now+2)%len(s.kinds)].String() +
		".")
	err := s.preference.Set(kind.String())
	if err != nil {
		common.ShowError(err)
	}
}
