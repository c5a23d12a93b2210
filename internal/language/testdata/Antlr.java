import java.nio.file.*;
import java.util.*;
import org.antlr.v4.Tool;
import org.antlr.v4.runtime.*;
import org.antlr.v4.runtime.atn.*;
import org.antlr.v4.runtime.misc.ParseCancellationException;
import org.antlr.v4.runtime.tree.*;
import org.antlr.v4.tool.Grammar;

/**
 * Runs ANTLR's own interpreter. Each argument is a folder with G.g4 and with "texts", which has a text on each line.
 * For each text, the file "answers" gets a line with its tokens, a tab, and its tree. Either may be "error".
 * The tree is "unknown" where ANTLR fails, or might take hours since the text is so ambiguous.
 * A grammar that ANTLR refuses gets no such file.
 */
class Antlr {
    static int errors;

    public static void main(String[] folders) throws Exception {
        for (String folder : folders) {
            Tool tool = new Tool();
            Grammar g = tool.loadGrammar(Path.of(folder, "G.g4").toString());
            if (tool.getNumErrors() > 0) continue;
            List<String> answers = new ArrayList<>();
            for (String text : Files.readAllLines(Path.of(folder, "texts"))) answers.add(answer(g, text));
            Files.write(Path.of(folder, "answers"), answers);
        }
    }

    static String answer(Grammar g, String text) {
        errors = 0;
        CommonTokenStream stream = new CommonTokenStream(counted(g.createLexerInterpreter(CharStreams.fromString(text))));
        stream.fill();
        Token end = stream.get(stream.size() - 1); // ANTLR lets it swallow a token that "more" left open
        if (errors > 0 || end.getStartIndex() < text.length()) return "error\terror";
        StringJoiner tokens = new StringJoiner(" ");
        for (Token t : stream.getTokens()) {
            if (t.getType() != Token.EOF && t.getChannel() == Token.DEFAULT_CHANNEL) {
                tokens.add(g.getVocabulary().getSymbolicName(t.getType()) + ":" + t.getText());
            }
        }
        ParserInterpreter parser = counted(g.createParserInterpreter(stream));
        parser.setErrorHandler(new BailErrorStrategy());
        parser.setInterpreter(new ParserATNSimulator(parser, g.atn, parser.getInterpreter().decisionToDFA, null) {
            int steps;

            protected ATNConfig getEpsilonTarget(ATNConfig c, Transition t, boolean a, boolean b, boolean full, boolean end) {
                if (steps++ > 20_000) throw new IllegalStateException();
                return super.getEpsilonTarget(c, t, a, b, full, end);
            }
        });
        try {
            return tokens + "\t" + show(g, parser.parse(0)).strip();
        } catch (ParseCancellationException e) {
            return tokens + "\terror";
        } catch (IllegalStateException | ClassCastException e) {
            return tokens + "\tunknown";
        }
    }

    static <R extends Recognizer<?, ?>> R counted(R recognizer) {
        recognizer.removeErrorListeners();
        recognizer.addErrorListener(new BaseErrorListener() {
            public void syntaxError(Recognizer<?, ?> r, Object at, int line, int column, String m, RecognitionException e) {
                errors++;
            }
        });
        return recognizer;
    }

    /** Leaves out the end token, and the rules that matched nothing. */
    static String show(Grammar g, ParseTree tree) {
        if (tree instanceof TerminalNode leaf) return leaf.getSymbol().getType() == Token.EOF ? "" : " " + leaf.getText();
        StringBuilder children = new StringBuilder();
        for (int i = 0; i < tree.getChildCount(); i++) children.append(show(g, tree.getChild(i)));
        return children.isEmpty() ? "" : " (" + g.getRule(((RuleContext) tree).getRuleIndex()).name + children + ")";
    }
}
