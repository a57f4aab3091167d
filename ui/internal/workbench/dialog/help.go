package dialog

import (
	"slices"

	"overhaul/ui/internal/plot"
	"overhaul/ui/internal/workbench/screen"
)

type helpPage struct {
	overlay
	keys []screen.Binding
	top  int // the first line in sight
}

// Help lists every key of the top screen, whether or not it applies just now.
func Help(common *screen.Common) {
	common.Push(&helpPage{overlay: overlay{common}, keys: Documented(common.Top())})
}

// Documented returns the bindings of a screen that have a line of help.
func Documented(s screen.Screen) []screen.Binding {
	return slices.DeleteFunc(s.Bindings(), func(b screen.Binding) bool { return b.Help == "" })
}

func (p *helpPage) Draw(a plot.Area) {
	const keyWidth = 14
	type line struct{ heading, key, text string }
	var lines []line
	width := min(a.W, 96)
	for i, b := range p.keys {
		if i == 0 || b.Group != p.keys[i-1].Group {
			lines = append(lines, line{heading: b.Group})
		}
		key := b.Name()
		for _, text := range a.Wrap(b.Help, width-keyWidth-5) {
			lines = append(lines, line{key: key, text: text})
			key = ""
		}
	}
	box := centred(a, width, len(lines)+2).Box("Keys", true)
	p.top = max(0, min(p.top, len(lines)-box.H))
	for y, l := range lines[p.top:] {
		box.Write(1, y, l.heading, plot.Heading)
		box.Write(2, y, l.key, plot.Strong)
		box.Write(keyWidth+2, y, l.text, plot.Plain)
	}
	box.More(p.top > 0, p.top+box.H < len(lines))
}

func (p *helpPage) Bindings() []screen.Binding {
	const maxLines = 1000 // Draw cuts it to the real number
	scroll := func(key string) { p.top = max(0, min(p.top+screen.Steps(key), maxLines)) }
	return []screen.Binding{
		{Keys: screen.DownKeys + " " + screen.PageKeys, Label: "↑↓", Verb: "scroll", Do: scroll},
		p.common.Back("esc ? q enter", p),
	}
}
