package workbench

import (
	"slices"

	"overhaul/ui/internal/plot"
)

// helpPage lists every key of the screen under it, whether or not it applies just now.
type helpPage struct {
	w    *Workbench
	keys []binding
	top  int
}

func (w *Workbench) help() { w.push(&helpPage{w: w, keys: explained(w.top())}) }

func explained(s screen) []binding {
	return slices.DeleteFunc(s.bindings(), func(b binding) bool { return b.help == "" })
}

func (*helpPage) floats() {}

func (p *helpPage) draw(a plot.Area) {
	const keyWidth = 14
	type line struct{ heading, key, text string }
	var lines []line
	width := min(a.W, 96)
	for i, b := range p.keys {
		if i == 0 || b.group != p.keys[i-1].group {
			lines = append(lines, line{heading: b.group})
		}
		key := b.name()
		for _, text := range a.Wrap(b.help, width-keyWidth-5) {
			lines, key = append(lines, line{key: key, text: text}), ""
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

func (p *helpPage) bindings() []binding {
	return []binding{
		{keys: downKeys + " " + pageKeys, label: "↑↓", verb: "scroll", do: func(key string) { p.top = max(0, min(p.top+steps(key), 1000)) }},
		{keys: "esc ? q enter", verb: "back", do: func(string) { p.w.dismiss(p) }},
	}
}

func (*helpPage) hint() note { return note{} }
