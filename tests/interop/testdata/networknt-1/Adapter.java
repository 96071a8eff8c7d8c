import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.OutputFormat;
import com.networknt.schema.PathType;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaValidatorsConfig;
import com.networknt.schema.SpecVersion.VersionFlag;
import com.networknt.schema.resource.SchemaLoader;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;

/** The adapter in adapters/networknt, for the API of the library's releases 1.4 and 1.5. */
public class Adapter {
  static final JsonMapper JSON =
      JsonMapper.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

  public static void main(String[] args) throws IOException {
    var pom = new Properties();
    pom.load(JsonSchema.class.getResourceAsStream(
        "/META-INF/maven/com.networknt/json-schema-validator/pom.properties"));
    var dialects = Arrays.stream(VersionFlag.values()).map(VersionFlag::getId).toList();
    var about = Map.of("name", "networknt", "version", pom.get("version"), "dialects", dialects);
    var input = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    VersionFlag dialect = null;
    for (String line; (line = input.readLine()) != null; ) {
      JsonNode request = JSON.readTree(line);
      String command = request.get("cmd").asText();
      if (command.equals("stop")) return;
      if (command.equals("dialect")) {
        dialect = VersionFlag.fromId(request.get("dialect").asText()).get();
      }
      System.out.println(JSON.writeValueAsString(switch (command) {
        case "start" -> Map.of("version", 1, "implementation", about);
        case "dialect" -> Map.of("ok", true);
        default -> answer(request, dialect);
      }));
    }
  }

  static Object answer(JsonNode request, VersionFlag dialect) {
    try {
      JsonSchema schema = compile(request.get("case"), dialect);
      boolean annotate = request.path("output").asText().equals("annotations");
      var results = new ArrayList<Object>();
      for (JsonNode test : request.get("case").get("tests")) {
        results.add(evaluate(schema, test.get("instance"), annotate));
      }
      return Map.of("seq", request.get("seq"), "results", results);
    } catch (RuntimeException | StackOverflowError error) {
      var context = Map.of("message", error.toString());
      return Map.of("seq", request.get("seq"), "errored", true, "context", context);
    }
  }

  @SuppressWarnings("deprecation")
  static JsonSchema compile(JsonNode testCase, VersionFlag dialect) {
    var documents = new HashMap<String, String>();
    testCase.path("registry").fields().forEachRemaining(entry ->
        documents.put(entry.getKey().replaceFirst("#$", ""), entry.getValue().toString()));
    // These releases would fetch any other reference. The meta-schemas come from the class path.
    SchemaLoader guard = iri -> {
      String uri = iri.toString();
      if (documents.containsKey(uri) || uri.matches("classpath:draft[\\w/-]+")) return null;
      throw new IllegalArgumentException("No such document: " + uri);
    };
    var factory = JsonSchemaFactory.getInstance(dialect, builder ->
        builder.schemaLoaders(loaders -> loaders.add(guard).schemas(documents)));
    var config = new SchemaValidatorsConfig();
    config.setPathType(PathType.JSON_POINTER);
    config.setFormatAssertionsEnabled(false);
    var root = SchemaLocation.of("https://adapter.invalid/root");
    return factory.getSchema(root, testCase.get("schema"), config);
  }

  static Object evaluate(JsonSchema schema, JsonNode instance, boolean annotate) {
    if (!annotate) return Map.of("valid", schema.validate(instance).isEmpty());
    var output = schema.validate(instance, OutputFormat.LIST, context -> {
      context.getExecutionConfig().setAnnotationCollectionEnabled(true);
      context.getExecutionConfig().setAnnotationCollectionFilter(keyword -> true);
    });
    return Map.of("valid", output.isValid(), "output", output);
  }
}
