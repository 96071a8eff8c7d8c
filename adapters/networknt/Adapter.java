import static java.nio.charset.StandardCharsets.UTF_8;

import com.networknt.schema.OutputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import com.networknt.schema.output.OutputUnit;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import tools.jackson.core.json.JsonWriteFeature;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Speaks Bowtie's protocol for networknt's json-schema-validator, and hands over its list output. */
public class Adapter {
  static final JsonMapper JSON = JsonMapper.builder()
      .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
      .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
      .build();

  public static void main(String[] args) throws IOException {
    var input = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    String dialect = null;
    for (String line; (line = input.readLine()) != null; ) {
      JsonNode request = JSON.readTree(line);
      Object reply;
      switch (request.get("cmd").asString()) {
        case "start" -> reply = Map.of("version", 1, "implementation", implementation());
        case "dialect" -> {
          dialect = request.get("dialect").asString();
          reply = Map.of("ok", true);
        }
        case "run" -> reply = answer(request, dialect);
        default -> {
          return;
        }
      }
      System.out.println(JSON.writeValueAsString(reply));
    }
  }

  static Object implementation() throws IOException {
    var pom = new Properties();
    pom.load(Schema.class.getResourceAsStream(
        "/META-INF/maven/com.networknt/json-schema-validator/pom.properties"));
    var dialects = Arrays.stream(SpecificationVersion.values()).map(SpecificationVersion::getDialectId);
    return Map.of(
        "name", "networknt", "version", pom.getProperty("version"), "dialects", dialects.toList());
  }

  static Object answer(JsonNode request, String dialect) {
    try {
      Schema schema = compile(request.get("case"), dialect);
      boolean annotate = request.path("output").asString("").equals("annotations");
      var results = new ArrayList<Object>();
      for (JsonNode test : request.get("case").get("tests")) {
        JsonNode instance = test.get("instance");
        results.add(annotate ? annotate(schema, instance) : validate(schema, instance));
      }
      return Map.of("seq", request.get("seq"), "results", results);
    } catch (RuntimeException | StackOverflowError error) {
      var context = Map.of("message", error.toString());
      return Map.of("seq", request.get("seq"), "errored", true, "context", context);
    }
  }

  static Schema compile(JsonNode testCase, String dialect) {
    var documents = new HashMap<String, String>();
    for (var entry : testCase.path("registry").properties()) {
      documents.put(entry.getKey().replaceFirst("#$", ""), entry.getValue().toString());
    }
    // Fetching is off by default, but `classpath:` references would still be read.
    var registry = SchemaRegistry.withDefaultDialectId(dialect, builder -> builder
        .schemas(documents)
        .schemaLoader(loader -> loader.allow(iri -> documents.containsKey(iri.toString())
            || iri.toString().matches("https?://json-schema\\.org/[\\w/-]+"))));
    var root = SchemaLocation.of("https://adapter.invalid/root");
    return registry.getSchema(root, testCase.get("schema"));
  }

  static Object validate(Schema schema, JsonNode instance) {
    var errors = schema.validate(instance, OutputFormat.DEFAULT, context -> context
        .executionConfig(config -> config.formatAssertionsEnabled(false)));
    return Map.of("valid", errors.isEmpty());
  }

  static Object annotate(Schema schema, JsonNode instance) {
    // By default collection is off, and the filter rejects every keyword.
    OutputUnit output = schema.validate(instance, OutputFormat.LIST, context -> context
        .executionConfig(config -> config
            .annotationCollectionEnabled(true)
            .annotationCollectionFilter(keyword -> true)
            .formatAssertionsEnabled(false)));
    return Map.of("valid", output.isValid(), "output", output);
  }
}
