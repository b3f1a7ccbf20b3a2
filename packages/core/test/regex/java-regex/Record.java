import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.*;
import java.util.regex.*;

/**
 * Fills in what java.util.regex does with each case of recorded.jsonl. With Jackson on the class path:
 * java Record.java < recorded.jsonl
 */
public class Record {
    public static void main(String[] argv) throws Exception {
        ObjectMapper json = new ObjectMapper();
        for (String line : new String(System.in.readAllBytes(), "UTF-8").split("\n")) {
            List<?> given = json.readValue(line, List.class);
            String source = (String) given.get(0), text = (String) given.get(1);
            List<Object> result = new ArrayList<>(List.of(source, text));
            try {
                Matcher matcher = Pattern.compile(source).matcher(text);
                result.add(matcher.matches());
                List<List<String>> found = new ArrayList<>();
                for (matcher.reset(); matcher.find(); ) {
                    List<String> groups = new ArrayList<>(List.of(matcher.start() + ":" + matcher.group()));
                    for (int group = 1; group <= matcher.groupCount(); group++) groups.add(matcher.group(group));
                    found.add(groups);
                }
                result.add(found);
            } catch (PatternSyntaxException refused) {
                result.add("error");
            }
            System.out.println(json.writer().with(JsonWriteFeature.ESCAPE_NON_ASCII).writeValueAsString(result));
        }
    }
}
