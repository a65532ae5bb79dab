<?xml version="1.0" encoding="UTF-8"?>
<!-- Identifiers and addresses, as MODS. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns="http://www.loc.gov/mods/v3">

  <xsl:template name="identifiers">
    <xsl:param name="types"/>
    <xsl:variable name="names" select="$types/@field"/>
    <xsl:for-each select="self::*[$names]/*[name() = $names][string()]">
      <xsl:variable name="name" select="name()"/>
      <xsl:if test="not(preceding-sibling::*[name() = $name])">
        <identifier type="{$name}">
          <xsl:choose>
            <xsl:when test="self::doi">
              <xsl:variable name="text"><xsl:apply-templates select="." mode="text"/></xsl:variable>
              <xsl:variable name="doi">
                <xsl:call-template name="doi"><xsl:with-param name="text" select="string($text)"/></xsl:call-template>
              </xsl:variable>
              <xsl:value-of select="$doi"/>
            </xsl:when>
            <xsl:otherwise><xsl:apply-templates select="." mode="text"/></xsl:otherwise>
          </xsl:choose>
        </identifier>
      </xsl:if>
    </xsl:for-each>
  </xsl:template>

  <xsl:template match="eprint">
    <identifier type="eprint">
      <xsl:if test="translate(../archiveprefix, $capitals, $letters) = 'arxiv'">
        <xsl:attribute name="type">arxiv</xsl:attribute>
      </xsl:if>
      <xsl:apply-templates select="." mode="text"/>
    </identifier>
  </xsl:template>

  <!-- The schema holds a url to the syntax of addresses, and an identifier to none. -->
  <xsl:template match="url">
    <xsl:variable name="url"><xsl:apply-templates select="." mode="text"/></xsl:variable>
    <xsl:variable name="up-to-path" select="substring-before(concat(substring-after($url, '://'), '/'), '/')"/>
    <xsl:variable name="host" select="substring-before(concat(translate($up-to-path, '#', '?'), '?'), '?')"/>
    <xsl:variable name="port" select="substring-after($host, ':')"/>
    <xsl:variable name="bad-escapes">
      <xsl:call-template name="bad-escapes"><xsl:with-param name="text" select="$url"/></xsl:call-template>
    </xsl:variable>
    <xsl:choose>
      <xsl:when test="contains('|http|https|ftp|', concat('|', substring-before($url, '://'), '|'))
                      and $host and not(translate($host, concat($letters, '.-:', $digits, $capitals), ''))
                      and (not(contains($host, ':')) or ($port and not(translate($port, $digits, ''))
                          and $port &lt; 65536))
                      and not(contains($url, '[') or contains($url, ']')
                          or contains(substring-after($url, '#'), '#') or string($bad-escapes))">
        <location>
          <url>
            <xsl:for-each select="../urldate[1][string()]">
              <xsl:attribute name="dateLastAccessed"><xsl:apply-templates select="." mode="text"/></xsl:attribute>
            </xsl:for-each>
            <xsl:value-of select="$url"/>
          </url>
        </location>
      </xsl:when>
      <xsl:otherwise><identifier type="uri"><xsl:value-of select="$url"/></identifier></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- Gives some text if a "%" is not followed by two hexadecimal digits. -->
  <xsl:template name="bad-escapes">
    <xsl:param name="text"/>
    <xsl:if test="contains($text, '%')">
      <xsl:value-of select="translate(substring(concat(substring-after($text, '%'), '??'), 1, 2),
          '0123456789ABCDEFabcdef', '')"/>
      <xsl:call-template name="bad-escapes">
        <xsl:with-param name="text" select="substring-after($text, '%')"/>
      </xsl:call-template>
    </xsl:if>
  </xsl:template>
</xsl:stylesheet>
