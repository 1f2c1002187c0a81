// Defines and parses the command line. No other file uses CLI11.
#include <CLI/CLI.hpp>

#include <charconv>
#include <cmath>
#include <limits>
#include <string>
#include <vector>

#include "cli/commands.hpp"
#include "cli/input/cells.hpp"
#include "cli/number.hpp"

namespace coscos::cli {
namespace {

// CLI11 would mistake -pi/2, -inf or -.5 for an option. We put a space in front of such an argument
// to hide its dash.
std::vector<std::string> arguments_for_cli11(int argc, const char* const* argv) {
  std::vector<std::string> reversed;
  for (int i = argc - 1; i > 0; --i) {
    const std::string argument = argv[i];
    const bool negative = argument.starts_with('-') && parse_number(without_degrees(argument));
    reversed.push_back(negative ? ' ' + argument : argument);
  }
  return reversed;
}

// Adds an option. `parse` converts its text into `target`, or throws std::invalid_argument.
template <class Target, class Parse>
CLI::Option* add(CLI::App& app, const std::string& name, Target& target, Parse parse,
                 const std::string& type, const std::string& help) {
  const auto read = [name, &target, parse](const std::string& text) {
    try {
      target = parse(text.starts_with(" -") ? text.substr(1) : text);
    } catch (const std::invalid_argument& error) {
      throw CLI::ValidationError(name, error.what());
    }
  };
  return app.add_option_function<std::string>(name, read, help)->type_name(type);
}

[[noreturn]] void refuse(const std::string& text, const std::string& expected) {
  throw std::invalid_argument("got \"" + text + "\"; expected " + expected);
}

double number(const std::string& text) {
  const auto value = parse_number(text);
  if (!value) refuse(text, "a number within double's range, such as 2.5, -1e-3 or 3pi/4");
  return *value;
}

// Accepts 1e6 as well as 1000000.
template <class Integer, int Least>
Integer whole_number(const std::string& text) {
  Integer exact = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), exact);
  if (error == std::errc{} && end == text.data() + text.size() && exact >= Integer{Least}) {
    return exact;
  }
  const auto value = parse_number(text);
  const double most = std::min(0x1p53, static_cast<double>(std::numeric_limits<Integer>::max()));
  if (!value || !(*value >= Least && *value <= most) || *value != std::floor(*value)) {
    refuse(text, "a whole number, " + std::to_string(Least) + " or more");
  }
  return static_cast<Integer>(*value);
}

Precision precision(const std::string& text) {
  if (text != "float" && text != "double") refuse(text, "float or double");
  return text == "float" ? Precision::float32 : Precision::float64;
}

Rule rule(const std::string& text) {
  if (text != "gauss" && text != "simpson") refuse(text, "gauss or simpson");
  return text == "gauss" ? Rule::gauss : Rule::simpson;
}

double positive_number(const std::string& text) {
  const double value = number(text);
  if (!(value > 0 && std::isfinite(value))) refuse(text, "a finite number above 0");
  return value;
}

std::string verbatim(const std::string& text) { return text; }

Format format(const std::string& text) {
  if (text != "text" && text != "npy") refuse(text, "text or npy");
  return text == "npy" ? Format::npy : Format::text;
}

std::vector<std::string> two_columns(const std::string& text) {
  Cells cells;
  cells.split(text, ',');
  if (cells.size() != 2 || cells[0].empty() || cells[1].empty())
    refuse(text, "two names or numbers, as in from,to or 2,3");
  return {cells.begin(), cells.end()};
}

char delimiter(const std::string& text) {
  if (text == "comma") return ',';
  if (text == "semicolon") return ';';
  if (text == "tab" || text == "\\t") return '\t';
  if (text == "space") return blanks;
  if (text.size() != 1 || text == "\"")
    refuse(text, "comma, semicolon, tab, space or one character");
  return text[0];
}

char decimal_mark(const std::string& text) {
  if (text == "," || text == "comma") return ',';
  if (text != "." && text != "point") refuse(text, "point or comma");
  return '.';
}

void add_method(CLI::App& app, Settings& s) {
  add(app, "--method", s.options.method, parse_method, "NAME", "exact (default), c1, c2 or fast");
}

void add_machine(CLI::App& app, Settings& s) {
  add(app, "--backend", s.options.backend, parse_backend, "NAME",
      "automatic (default), scalar, avx2, avx512, neon or cuda");
  add(app, "--threads", s.options.threads, whole_number<int, 0>, "N",
      "At most this many; 0 (default) follows OpenMP");
}

void add_precision(CLI::App& app, Settings& s) {
  add(app, "--precision", s.precision, precision, "NAME", "double (default) or float");
}

void add_sample(CLI::App& app, Settings& s, const std::string& usual_count) {
  add(app, "--count", s.count, whole_number<std::size_t, 1>, "N",
      "How many random intervals (default " + usual_count + ")");
  add(app, "--seed", s.seed, whole_number<std::uint64_t, 0>, "N", "Their seed (default 1)");
}

void add_bound(CLI::App& app, Settings& s) {
  add(app, "--bound", s.bound, positive_number, "B",
      "Both limits are uniform in [-B, B] (default 100)");
}

void add_composite(CLI::App& app, Settings& s) {
  const std::string group =
      "Integrand: amplitude outer(depth inner(frequency x + phase) + carrier x + offset)";
  add(app, "--outer", s.outer, parse_outer, "NAME", "cos (default), sin or expi")->group(group);
  add(app, "--inner", s.inner, parse_inner, "NAME", "cos (default) or sin")->group(group);
  for (std::size_t k = 0; k < parameters.size(); ++k) {
    const std::string usual = "Default " + to_text((Composite{}.*parameters[k].member)[0]);
    add(app, "--" + std::string(parameters[k].name), s.given[k], number, "NUMBER", usual)
        ->group(group);
  }
  app.add_flag("--mean", s.mean, "The mean over the interval, not the integral")->group(group);
}

CLI::Option* add_input(CLI::App& app, Settings& s) {
  CLI::Option* input = add(app, "--input", s.input, verbatim, "FILE",
                           "Intervals as text or .npy; - is standard input");
  for (CLI::Option* option :
       {add(app, "--columns", s.columns, two_columns, "A,B",
            "The limits' columns, by name or from 1"),
        add(app, "--delimiter", s.delimiter, delimiter, "NAME",
            "comma, semicolon, tab, space or one character"),
        add(app, "--decimal", s.decimal, decimal_mark, "NAME", "point or comma"),
        add(app, "--encoding", s.encoding, verbatim, "NAME",
            "As iconv names it, such as CP1252")}) {
    option->needs(input)->group("Files");
  }
  return input->group("Files");
}

CLI::Option* add_degrees(CLI::App& app, Settings& s) {
  return app.add_flag("--degrees", s.degrees, "The limits are in degrees, and become radians");
}

void add_json(CLI::App& app, Settings& s) { app.add_flag("--json", s.json, "Report in JSON"); }

void describe_integrate(CLI::App& app, Settings& s) {
  add_degrees(app, s);
  // CLI11 reads the options in the order in which they were added, so --degrees is already known
  // here.
  const auto limit = [&s](const std::string& text) {
    const std::string bare(without_degrees(text));
    if (bare != text && !s.degrees) refuse(text, "radians, or --degrees");
    return number(bare);
  };
  add(app, "LOWER", s.lower, limit, "NUMBER", "Such as -2.5, 1e9 or 3pi/4");
  add(app, "UPPER", s.upper, limit, "NUMBER", "Likewise");
  add_method(app, s);
  add_precision(app, s);
  add_machine(app, s);
  add_composite(app, s);
  add_input(app, s);
  add(app, "--output", s.output, verbatim, "FILE",
      "One result a line, or .npy; - (default) is standard output")
      ->group("Files");
  add(app, "--format", s.format, format, "NAME",
      "Of the output: text or npy; by default its name decides")
      ->group("Files");
}

void describe_check(CLI::App& app, Settings& s) {
  add_sample(app, s, "1000");
  add_bound(app, s);
  add(app, "--tolerance", s.tolerance, positive_number, "NUMBER",
      "The reference's absolute tolerance (default 1e-10)");
  add(app, "--rule", s.rule, rule, "NAME", "The reference's rule: gauss (default) or simpson");
  add_method(app, s);
  add_precision(app, s);
  add_machine(app, s);
  add_json(app, s);
  add_composite(app, s);
  add_input(app, s)->excludes("--count")->excludes("--seed")->excludes("--bound");
  add_degrees(app, s)->needs("--input");
}

void describe_paper(CLI::App& app, Settings& s) {
  add_sample(app, s, "1000");
  add_machine(app, s);
  add_json(app, s);
}

void describe_throughput(CLI::App& app, Settings& s) {
  add_sample(app, s, "1e7");
  add_bound(app, s);
  add(app, "--method", s.only_method, parse_method, "NAME",
      "exact, c1, c2 or fast (default: each in turn)");
  add_precision(app, s);
  add_machine(app, s);
  add_json(app, s);
}

struct Command {
  const char* name;
  const char* summary;
  void (*describe)(CLI::App&, Settings&);
  Exit (*run)(const Settings&);
  const char* examples;
};

constexpr Command commands[] = {
    {"integrate", "Integrate over one interval, or each in a file", describe_integrate,
     run_integrate,
     "  coscos integrate 0 1\n"
     "  coscos integrate -pi/2 3pi/4 --method c2\n"
     "  coscos integrate 0 pi --outer expi --inner sin --depth 2.5 --mean\n"
     "  coscos integrate --input pairs.csv --output results.npy\n"},
    {"check", "Compare results with a reference quadrature", describe_check, run_check,
     "  coscos check --count 1e4 --method c1\n"
     "  coscos check --input pairs.csv --columns from,to\n"},
    {"table", "Reproduce Table 1 of Costa's paper", describe_paper, run_paper,
     "  coscos table --count 50 --json\n"},
    {"throughput", "Time each method on random intervals", describe_throughput, run_throughput,
     "  coscos throughput --count 1e6 --threads 1\n"
     "  coscos throughput --method c2 --json\n"},
    {"info", "Show the version, back ends and threads", [](CLI::App&, Settings&) {}, run_info,
     "  coscos info\n"},
};

}  // namespace

Exit run_command_line(int argc, const char* const* argv) {
  CLI::App app("Definite integrals of cos(cos x) and its family, in constant time.", "coscos");
  app.set_version_flag("--version", "coscos " + std::string(version()));
  app.require_subcommand(0, 1);

  Settings settings;
  std::string examples = "Examples:\n";
  for (const Command& command : commands) {
    CLI::App& subcommand = *app.add_subcommand(command.name, command.summary);
    command.describe(subcommand, settings);
    subcommand.footer(std::string("Examples:\n") + command.examples);
    examples += command.examples;
  }
  app.footer(examples + "\nExit codes: 0 done, 1 a check failed, 2 bad usage or input.");

  try {
    app.parse(arguments_for_cli11(argc, argv));
  } catch (const CLI::Success& request) {
    app.exit(request);
    return Exit::done;
  } catch (const CLI::ParseError& error) {
    throw std::invalid_argument(std::string(error.what()) + "\nRun with --help for examples.");
  }
  for (const Command& command : commands) {
    if (app.got_subcommand(command.name)) return command.run(settings);
  }
  std::cerr << app.help();
  return Exit::error;
}

}  // namespace coscos::cli
