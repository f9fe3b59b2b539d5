"""A command's help: an example, its common flags, and the others by topic."""

import click

from selector.language import tr
from selector.model.topics import COMMON, by_topic

EXAMPLES = {
    "check": '"W 250x73" --load 1250 --mx 60 --length 4.5 -o report.html',
    "select": "--load 1250 --length 4.5",
    "compare": "--load 900 --length 8 --brace-cost 300",
    "size": "members.csv --max-profiles 4 -o result.xlsx",
    "chart": '"HP 310x110" "HP 310x93" --braces 0,1 -o curves.png',
    "catalog": "--family U,T --max-depth 150",
    "template": "-o members.xlsx",
}


class CommandByTopic(click.Command):
    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        name = str(self.name)
        with formatter.section(tr("Example")):
            formatter.write(f"  nbr8800 {name} {EXAMPLES[name]}\n")
        lines = {str(each.name): line for each in self.get_params(ctx) if (line := each.get_help_record(ctx))}
        topics = by_topic([each for each in lines if each not in COMMON[name]])
        topics["Output"] += [each for each in ("json", "help") if each in lines]
        for title, names in ((tr("Common options"), COMMON[name]), *((tr(each), own) for each, own in topics.items())):
            with formatter.section(title):
                formatter.write_dl([lines[each] for each in names])
